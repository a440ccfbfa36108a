using NlsSweep.Cluster.Solving;

namespace NlsSweep.Cluster.Simulations;

/// <summary>A simulation that has a slot now. Scripts depend on these names, so add to them but never change them.</summary>
/// <param name="Point">The index of a point whose simulation it is.</param>
/// <param name="Title">That point with the values of its axes.</param>
/// <param name="Silo">Where it runs.</param>
/// <param name="AgeSeconds">Its processor time so far, summed over every resume.</param>
/// <param name="Time">The time that its pass has reached. This and the rest are null while it prepares its first wave.</param>
/// <param name="Run">Which of its runs it is in, from 1.</param>
/// <param name="Pass">Which pass of that run, from 1.</param>
/// <param name="Grid">Its grid, in words.</param>
[GenerateSerializer, Immutable]
internal sealed record RunningPoint(
    long Point, string Title, string Silo, double AgeSeconds, double? Time, int? Run, int? Pass, string? Grid)
{
    /// <summary>A younger one is mostly over before anyone has read its line.</summary>
    public const double LeastAgeSeconds = 1;

    /// <summary>Of more than these, only the oldest are listed.</summary>
    public const int MostListed = 1000;

    /// <summary>One long stride leaves no reading, so the time since the last one counts as work.</summary>
    public static double AgeAt(JobReading reading) => reading.CpuSeconds + reading.Elapsed;

    public static RunningPoint Of(long point, string title, string silo, JobReading reading) => new(
        point,
        title,
        silo,
        Math.Round(AgeAt(reading), 1),
        reading.Progress?.Time,
        reading.Progress?.Run,
        reading.Progress?.Pass,
        reading.Progress?.GridText);
}
