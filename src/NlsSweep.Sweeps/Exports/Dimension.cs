using NlsSweep.Sweeps.Hdf5;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A dimension of some arrays in a file, with the scales that label it.</summary>
internal sealed record Dimension(long Length, params DimensionScale[] Scales)
{
    /// <summary>What HDF5's readers call it.</summary>
    public string Label { get; init; } = "";

    /// <summary>The variables that give each of its places a value, although they are no scales.</summary>
    public string[] Coordinates { get; init; } = [];
}
