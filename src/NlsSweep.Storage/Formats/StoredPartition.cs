using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Partition"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredPartition(
    [property: Key("Reflected")] double Reflected,
    [property: Key("Trapped")] double Trapped,
    [property: Key("Transmitted")] double Transmitted)
{
    public static StoredPartition Of(Partition partition) => new(partition.Reflected, partition.Trapped, partition.Transmitted);

    public Partition Restore() => new(Reflected, Trapped, Transmitted);
}
