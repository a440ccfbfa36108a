using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Snapshot"/>. It shares the arrays.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredSnapshot(
    [property: Key("Time")] double Time,
    [property: Key("Grid")] StoredGrid Grid,
    [property: Key("Clear")] double Clear,
    [property: Key("Window")] StoredWindow Window,
    [property: Key("Soliton")] StoredSoliton? Soliton,
    [property: Key("Re")] double[] Re,
    [property: Key("Im")] double[] Im,
    [property: Key("Phi")] double[] Phi,
    [property: Key("Error")] StoredSnapshot.Errors? Error)
{
    public static StoredSnapshot Of(Snapshot field) => new(
        field.Time,
        StoredGrid.Of(field.Grid),
        field.Clear,
        StoredWindow.Of(field.Window),
        field.Soliton is { } soliton ? StoredSoliton.Of(soliton) : null,
        field.Re,
        field.Im,
        field.Phi,
        field.Error is { } error ? new(error.Reach, error.Inner, error.Outer) : null);

    public Snapshot Restore() => new(Time, Grid.Restore(), Clear, Window.Restore(), Soliton?.Restore(), Re, Im, Phi)
    {
        Error = Error is { } error ? new(error.Reach, error.Inner, error.Outer) : null,
    };

    /// <summary>The stored form of <see cref="FieldError"/>.</summary>
    [MessagePackObject(AllowPrivate = true)]
    internal sealed record Errors(
        [property: Key("Reach")] double Reach, [property: Key("Inner")] double Inner, [property: Key("Outer")] double Outer);
}
