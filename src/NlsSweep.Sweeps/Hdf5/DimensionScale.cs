using static NlsSweep.Sweeps.Hdf5.LittleEndian;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>A dataset that labels a dimension of others. Attributes on both sides tie them together.</summary>
internal sealed class DimensionScale
{
    private readonly Hdf5Dataset _dataset;
    private readonly List<(Hdf5Dataset Dataset, int Dimension)> _users = [];

    public DimensionScale(string name, Hdf5Dataset dataset)
    {
        (Name, _dataset) = (name, dataset);
        dataset.Attributes["CLASS"] = Hdf5Value.Characters("DIMENSION_SCALE");
        dataset.Attributes["NAME"] = Hdf5Value.Characters(name);
    }

    public string Name { get; }

    /// <summary>Gives each dimension of a dataset its scales.</summary>
    public static void Attach(Hdf5Dataset dataset, DimensionScale[][] scales)
    {
        if (scales is [])
        {
            return;
        }

        dataset.Attributes["DIMENSION_LIST"] = new(Hdf5Type.References, scales.Length, heap =>
            [.. scales.SelectMany(own => heap.Add([.. own.SelectMany(scale => EightBytes(scale._dataset.Address))], own.Length))]);
        foreach ((int dimension, DimensionScale[] own) in scales.Index())
        {
            Array.ForEach(own, scale => scale.AddUser(dataset, dimension));
        }
    }

    private void AddUser(Hdf5Dataset dataset, int dimension)
    {
        _users.Add((dataset, dimension));
        _dataset.Attributes["REFERENCE_LIST"] = new(Hdf5Type.DimensionReference, _users.Count, _ =>
            [.. _users.SelectMany(IEnumerable<byte> (user) => [.. EightBytes(user.Dataset.Address), .. FourBytes(user.Dimension)])]);
    }
}
