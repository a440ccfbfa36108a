using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="CensusReport"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredCensusReport(
    [property: Key("Followed")] StoredPart? Followed,
    [property: Key("Others")] StoredPart[] Others,
    [property: Key("Doubt")] string? Doubt)
{
    public static StoredCensusReport Of(CensusReport report) =>
        new(StoredPart.Of(report.Followed), StoredPart.Of(report.Others), report.Doubt);

    public CensusReport Restore() => new(Followed?.Restore(), StoredPart.Restore(Others), Doubt);
}
