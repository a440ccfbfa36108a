using MessagePack;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Splitting;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="SplitState"/>. It shares the arrays.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredSplitState(
    [property: Key("Grid")] StoredGrid Grid,
    [property: Key("Re")] double[] Re,
    [property: Key("Im")] double[] Im,
    [property: Key("Window")] StoredWindow Window,
    [property: Key("Expected")] StoredSoliton Expected,
    [property: Key("Radiation")] double? Radiation,
    [property: Key("LostFor")] double LostFor,
    [property: Key("Path")] StoredPath? Path,
    [property: Key("Own")] StoredSoliton Own,
    [property: Key("Others")] StoredSoliton[] Others,
    [property: Key("Mirrored")] bool Mirrored,
    [property: Key("LagRate")] double LagRate,
    [property: Key("LagDt")] double LagDt,
    [property: Key("LagOmega")] double LagOmega)
{
    public static StoredSplitState Of(SplitState state) => new(
        StoredGrid.Of(state.Grid),
        state.Re,
        state.Im,
        StoredWindow.Of(state.Window),
        StoredSoliton.Of(state.Track.Expected),
        state.Track.Radiation,
        state.Track.LostFor,
        state.Path is { } path ? StoredPath.Of(path) : null,
        StoredSoliton.Of(state.Identity.Own),
        Array.ConvertAll(state.Identity.Others, StoredSoliton.Of),
        state.Identity.Mirrored,
        state.Lag.Rate,
        state.Lag.Dt,
        state.Lag.Omega);

    public MethodState Restore() => new SplitState(
        Grid.Restore(),
        Re,
        Im,
        Window.Restore(),
        new Track(Expected.Restore(), Radiation, LostFor),
        Path?.Restore(),
        new SolitonIdentity(Own.Restore(), Array.ConvertAll(Others, other => other.Restore()), Mirrored),
        new PhaseLag(LagRate, LagDt, LagOmega));
}
