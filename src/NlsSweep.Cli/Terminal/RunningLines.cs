using System.Globalization;
using NlsSweep.Cluster.Simulations;

namespace NlsSweep.Cli.Terminal;

/// <summary>Says how far the slow points have got, as in "point 3 (a = 0.1): 12 s, t = 140 in pass 2, on 1024 points".</summary>
internal static class RunningLines
{
    /// <summary>How many to list under a line of progress.</summary>
    public const int Few = 4;

    /// <param name="running">The points, the oldest first.</param>
    /// <param name="most">How many to list. The others are counted.</param>
    public static IEnumerable<string> Of(IReadOnlyList<RunningPoint> running, int most = Few) =>
        running.Take(most).Select(Line).Concat(running.Count > most ? [$"  and {running.Count - most:N0} younger"] : []);

    private static string Line(RunningPoint point) => $"  {point.Title}: {Units.Time(point.AgeSeconds)}, " + (point.Time is { } time
        ? $"t = {time.ToString(time < 1000 ? "G4" : "F0", CultureInfo.InvariantCulture)} in pass {point.Pass}"
            + $"{(point.Run > 1 ? $" of run {point.Run}" : "")}, on {point.Grid}"
        : "preparing its wave");
}
