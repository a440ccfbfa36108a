using MessagePack;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="SimulationResult"/>.</summary>
/// <remarks>Its recordings are stored apart, since they are large and seldom read. Its numerics are part of its key.</remarks>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredResult(
    [property: Key("Outcome")] StoredOutcome Outcome,
    [property: Key("CpuSeconds")] double CpuSeconds,
    [property: Key("Crashed")] bool Crashed,
    [property: Key("Stamp")] int TraversalHash,
    [property: Key("Sequence")] long Sequence,
    [property: Key("RanOutOfTime")] bool RanOutOfTime)
{
    public static StoredResult Of(SimulationResult result) => new(
        StoredOutcome.Of(result.Outcome.WithoutRecordings()),
        result.CpuSeconds,
        result.Crashed,
        result.TraversalHash,
        result.Sequence,
        result.RanOutOfTime);

    public SimulationResult Restore() =>
        new(Outcome.Restore(), CpuSeconds, Crashed) { TraversalHash = TraversalHash, Sequence = Sequence, RanOutOfTime = RanOutOfTime };
}
