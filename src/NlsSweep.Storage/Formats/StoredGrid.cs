using MessagePack;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Grid"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal readonly record struct StoredGrid(
    [property: Key("Dimension")] int Dimension,
    [property: Key("Points")] int Points,
    [property: Key("HalfWidth")] double HalfWidth,
    [property: Key("IsRadial")] bool IsRadial,
    [property: Key("MatchedWidth")] double MatchedWidth)
{
    public static StoredGrid Of(Grid grid) => new(grid.Dimension, grid.Points, grid.HalfWidth, grid.IsRadial, grid.MatchedWidth);

    public Grid Restore() => new(Dimension, Points, HalfWidth) { IsRadial = IsRadial, MatchedWidth = MatchedWidth };
}
