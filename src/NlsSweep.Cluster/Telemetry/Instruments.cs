using System.Diagnostics;
using System.Diagnostics.Metrics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Exports;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Telemetry;

/// <summary>Every metric, and the source of every span. No label has more than a few dozen values, whatever the sweeps' size.</summary>
internal static class Instruments
{
    public const string Name = "nlssweep";

    // From a microsecond to ten seconds, with two buckets to a decade.
    private static readonly InstrumentAdvice<double> StepBuckets =
        new() { HistogramBucketBoundaries = [.. Enumerable.Range(-14, 17).Select(j => (j % 2 == 0 ? 1 : 3) * Math.Pow(10, j >> 1))] };

    private static readonly Meter Meter = new(Name, Provenance.Version);

    public static ActivitySource Spans { get; } = new(Name, Provenance.Version);

    public static Histogram<double> StepDuration { get; } = Meter.CreateHistogram(
        "nlssweep.step.duration", "s", "The mean time of a step in a batch, by method and cells", advice: StepBuckets);

    public static Histogram<double> PhaseDuration { get; } = Meter.CreateHistogram(
        "nlssweep.step.phase.duration", "s", "The part of that time in each phase", advice: StepBuckets);

    public static Counter<long> Steps { get; } = Meter.CreateCounter<long>("nlssweep.steps", description: "Steps taken");

    public static Counter<long> Points { get; } = Meter.CreateCounter<long>("nlssweep.points", description: "Results committed, by status");

    public static Counter<long> Retries { get; } =
        Meter.CreateCounter<long>("nlssweep.retries", description: "Simulations begun again after their silo was lost");

    public static Counter<long> SilosLost { get; } =
        Meter.CreateCounter<long>("nlssweep.silos.lost", description: "Times that a coordinator took work back from a dead silo");

    /// <summary>Gives each counter a zero, so that its first rise can be seen as one.</summary>
    public static void Announce()
    {
        Array.ForEach([Steps, Retries, SilosLost], counter => counter.Add(0));
        Array.ForEach(Enum.GetValues<Status>(), status => Points.Add(0, new KeyValuePair<string, object?>("status", status.Word)));
    }

    /// <summary>Publishes a silo's gauges until the result is disposed.</summary>
    public static IDisposable Gauges(int slots, Func<int> busy, Func<int> sweeps, Func<bool> storeIsDown)
    {
        var meter = new Meter(Name, Provenance.Version);
        meter.CreateObservableGauge("nlssweep.slots", () => slots, description: "The silo's slots");
        meter.CreateObservableGauge("nlssweep.slots.busy", busy, description: "Those that run a simulation");
        meter.CreateObservableGauge("nlssweep.sweeps.running", sweeps, description: "The sweeps that it takes part in");
        meter.CreateObservableGauge("nlssweep.store.down", () => storeIsDown() ? 1 : 0, description: "1 while it waits for the store");
        return meter;
    }
}
