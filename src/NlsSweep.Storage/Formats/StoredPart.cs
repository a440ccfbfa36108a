using System.Diagnostics.CodeAnalysis;
using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Part"/>. Only checkpoints hold any.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredPart(
    [property: Key("Soliton")] StoredSoliton Soliton,
    [property: Key("Time")] double Time,
    [property: Key("Mass")] double Mass,
    [property: Key("Fate")] int? Fate,
    [property: Key("IsCertain")] bool IsCertain,
    [property: Key("Limits")] StoredLimits? Limits,
    [property: Key("RoughLimits")] StoredLimits? RoughLimits,
    [property: Key("MassError")] double MassError,
    [property: Key("MassPerOmega")] double MassPerOmega)
{
    [return: NotNullIfNotNull(nameof(part))]
    public static StoredPart? Of(Part? part) => part is null ? null : new(
        StoredSoliton.Of(part.Soliton),
        part.Time,
        part.Mass,
        (int?)part.Fate,
        part.IsCertain,
        part.Limits is { } limits ? StoredLimits.Of(limits) : null,
        part.RoughLimits is { } rough ? StoredLimits.Of(rough) : null,
        part.MassError,
        part.MassPerOmega);

    public static StoredPart[] Of(Part[] parts) => Array.ConvertAll(parts, part => Of(part));

    public static Part[] Restore(StoredPart[] parts) => Array.ConvertAll(parts, part => part.Restore());

    public Part Restore() => new(Soliton.Restore(), Time, Mass, (Fate?)Fate)
    {
        IsCertain = IsCertain,
        Limits = Limits?.Restore(),
        RoughLimits = RoughLimits?.Restore(),
        MassError = MassError,
        MassPerOmega = MassPerOmega,
    };
}
