namespace NlsSweep.Storage.Sharing;

/// <summary>How much a store holds under some keys.</summary>
/// <param name="Results">The number of results.</param>
/// <param name="Recordings">The number of recordings.</param>
/// <param name="Checkpoints">The number of checkpoints, with those that were set aside.</param>
/// <param name="Bytes">The size of them all, before the database compresses or indexes them.</param>
internal readonly record struct Amount(long Results, long Recordings, long Checkpoints, long Bytes)
{
    public static Amount operator +(Amount one, Amount other) =>
        new(one.Results + other.Results, one.Recordings + other.Recordings, one.Checkpoints + other.Checkpoints, one.Bytes + other.Bytes);
}
