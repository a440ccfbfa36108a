using MessagePack;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Sifp;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="SifpState"/>. It shares the arrays.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredSifpState(
    [property: Key("Grid")] StoredGrid Grid,
    [property: Key("Radiation")] double[][] Radiation,
    [property: Key("Now")] StoredSifpState.Level Now,
    [property: Key("Before")] StoredSifpState.Level Before,
    [property: Key("Tau")] double Tau,
    [property: Key("Path")] StoredVector Path,
    [property: Key("Turn")] double Turn)
{
    public static StoredSifpState Of(SifpState state) => new(
        StoredGrid.Of(state.Grid),
        state.Radiation,
        Level.Of(state.Levels.Now),
        Level.Of(state.Levels.Before),
        state.Levels.Tau,
        StoredVector.Of(state.Levels.Path),
        state.Levels.Turn);

    public MethodState Restore() =>
        new SifpState(Grid.Restore(), Radiation, new TimeLevels(Now.Restore(), Before.Restore(), Tau, Path.Restore(), Turn));

    /// <summary>The stored form of <see cref="Modulation"/>.</summary>
    [MessagePackObject(AllowPrivate = true)]
    internal sealed record Level(
        [property: Key("Omega")] double Omega,
        [property: Key("Velocity")] StoredVector Velocity,
        [property: Key("D")] StoredVector D,
        [property: Key("Xi")] double Xi,
        [property: Key("Gamma")] double Gamma)
    {
        public static Level Of(Modulation sigma) =>
            new(sigma.Omega, StoredVector.Of(sigma.Velocity), StoredVector.Of(sigma.D), sigma.Xi, sigma.Gamma);

        public Modulation Restore() => new(Omega, Velocity.Restore(), D.Restore(), Xi, Gamma);
    }
}
