using MessagePack;
using NlsSweep.Physics.Observers;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="LedgerState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredLedger(
    [property: Key("Absorbed")] StoredPartition Absorbed,
    [property: Key("Sideways")] double Sideways,
    [property: Key("Final")] StoredPartition? Final)
{
    public static StoredLedger Of(LedgerState state) =>
        new(StoredPartition.Of(state.Absorbed), state.Sideways, state.Final is { } final ? StoredPartition.Of(final) : null);

    public LedgerState Restore() => new(Absorbed.Restore(), Sideways, Final?.Restore());
}
