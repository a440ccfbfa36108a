using MessagePack;
using NlsSweep.Physics.Census;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="CensusState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredCensus(
    [property: Key("Typed")] StoredSoliton Typed,
    [property: Key("OpenedAt")] double? OpenedAt,
    [property: Key("Accounted")] double Accounted,
    [property: Key("MassInZone")] double MassInZone,
    [property: Key("IsZoneChanging")] bool IsZoneChanging,
    [property: Key("LastReading")] double? LastReading,
    [property: Key("NextReading")] double NextReading,
    [property: Key("Followed")] StoredPart? Followed,
    [property: Key("Present")] StoredPart[] Present,
    [property: Key("Departed")] StoredPart[] Departed,
    [property: Key("IsDoubtful")] bool IsDoubtful,
    [property: Key("IsWaiting")] bool IsWaiting,
    [property: Key("Leads")] bool Leads,
    [property: Key("IsBound")] bool IsBound,
    [property: Key("UndisturbedSince")] double? UndisturbedSince,
    [property: Key("Epoch")] double Epoch)
{
    public static StoredCensus Of(CensusState state) => new(
        StoredSoliton.Of(state.Typed),
        state.OpenedAt,
        state.Accounted,
        state.MassInZone,
        state.IsZoneChanging,
        state.LastReading,
        state.NextReading,
        StoredPart.Of(state.Followed),
        StoredPart.Of(state.Present),
        StoredPart.Of(state.Departed),
        state.IsDoubtful,
        state.IsWaiting,
        state.Leads,
        state.IsBound,
        state.UndisturbedSince,
        state.Epoch);

    public CensusState Restore() => new()
    {
        Typed = Typed.Restore(),
        OpenedAt = OpenedAt,
        Accounted = Accounted,
        MassInZone = MassInZone,
        IsZoneChanging = IsZoneChanging,
        LastReading = LastReading,
        NextReading = NextReading,
        Followed = Followed?.Restore(),
        Present = StoredPart.Restore(Present),
        Departed = StoredPart.Restore(Departed),
        IsDoubtful = IsDoubtful,
        IsWaiting = IsWaiting,
        Leads = Leads,
        IsBound = IsBound,
        UndisturbedSince = UndisturbedSince,
        Epoch = Epoch,
    };
}
