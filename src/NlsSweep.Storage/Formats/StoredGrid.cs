using MessagePack;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Grid"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal readonly record struct StoredGrid(
    [property: Key("Dimension")] int Dimension,
    [property: Key("Points")] int Points,
    [property: Key("HalfWidth")] double HalfWidth)
{
    public static StoredGrid Of(Grid grid) => new(grid.Dimension, grid.Points, grid.HalfWidth);

    public Grid Restore() => new(Dimension, Points, HalfWidth);
}
