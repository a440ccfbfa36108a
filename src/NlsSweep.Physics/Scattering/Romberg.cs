using System.Numerics;

namespace NlsSweep.Physics.Scattering;

/// <summary>Extrapolates values whose error has even powers of a spacing that is halved from each to the next.</summary>
internal sealed class Romberg(Complex first)
{
    private Complex[] _row = [first];

    public int Count => _row.Length;

    public Complex Best => _row[^1];

    /// <summary>How far the last order moved it, or the whole value while there is only one.</summary>
    public double Error => _row is [.., var lower, var best] ? (best - lower).Magnitude : Best.Magnitude;

    /// <summary>A guess at the next value.</summary>
    public Complex Next => Best + ((_row[0] - Best) / 4);

    public void Add(Complex value)
    {
        var row = new Complex[_row.Length + 1];
        row[0] = value;
        for (int order = 1; order < row.Length; order++)
        {
            row[order] = row[order - 1] + ((row[order - 1] - _row[order - 1]) / ((1 << (2 * order)) - 1));
        }

        _row = row;
    }
}
