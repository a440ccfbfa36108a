using System.Diagnostics;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Costs;

/// <summary>
/// A lap timer for one solver thread. Each lap gives the time since the last to one phase. With no clock running on the thread,
/// laps cost nothing.
/// </summary>
internal sealed class CostClock : IDisposable
{
    [ThreadStatic]
    private static CostClock? Current;

    private readonly double[] _ticks = new double[Enum.GetValues<Phase>().Length];
    private long _lap = Stopwatch.GetTimestamp();

    /// <summary>Starts timing the calling thread.</summary>
    public CostClock() => Current = this;

    /// <summary>The steps since the last <see cref="Take"/>, and the method and the cells of the latest.</summary>
    public long Steps { get; private set; }

    public Method Method { get; private set; }

    public int Cells { get; private set; }

    /// <summary>A timestamp, or zero with no clock.</summary>
    public static long Now() => Current is null ? 0 : Stopwatch.GetTimestamp();

    public static void Lap(Phase phase) => Lap(phase, 1, phase);

    /// <summary>Gives a share of the lap to one phase, and the rest to another.</summary>
    public static void Lap(Phase phase, double share, Phase rest)
    {
        if (Current is { } clock)
        {
            (long last, clock._lap) = (clock._lap, Stopwatch.GetTimestamp());
            clock._ticks[(int)phase] += share * (clock._lap - last);
            clock._ticks[(int)rest] += (1 - share) * (clock._lap - last);
        }
    }

    public static void Count(Method method, int cells, int steps)
    {
        if (Current is { } clock)
        {
            (clock.Method, clock.Cells, clock.Steps) = (method, cells, clock.Steps + steps);
        }
    }

    /// <summary>The seconds of each phase since the last call.</summary>
    public double[] Take()
    {
        Lap(Phase.Other);
        double[] seconds = Array.ConvertAll(_ticks, ticks => ticks / Stopwatch.Frequency);
        Array.Clear(_ticks);
        Steps = 0;
        return seconds;
    }

    public void Dispose() => Current = null;
}
