using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Scattering;

/// <summary>A wave on the line as q = √(λ/2)·u, at its mesh's nodes and, by trigonometric interpolation, at any halving of it.</summary>
/// <param name="fourier">Its mesh.</param>
/// <param name="wave">u. It must not change while this is in use.</param>
/// <param name="coefficient">λ, where β = λρ.</param>
internal sealed class RefinableWave(Fourier fourier, ComplexField wave, double coefficient)
{
    private readonly Dictionary<double, ComplexField> _shifted = new() { [0] = wave };
    private readonly double _scale = Math.Sqrt(coefficient / 2);

    public Grid Grid => fourier.Grid;

    /// <summary>The largest |q| in some cells.</summary>
    public double Peak(Range cells)
    {
        ReadOnlySpan<double> re = wave.Re[cells], im = wave.Im[cells];
        double density = 0;
        for (int cell = 0; cell < re.Length; cell++)
        {
            density = Math.Max(density, (re[cell] * re[cell]) + (im[cell] * im[cell]));
        }

        return _scale * Math.Sqrt(density);
    }

    /// <summary>∫|q|² over some cells. It is four times the sum of the eigenvalues' heights, and the radiation.</summary>
    public double Mass(Range cells) =>
        _scale * _scale * Grid.Spacing * (Sums.Dot(wave.Re[cells], wave.Re[cells]) + Sums.Dot(wave.Im[cells], wave.Im[cells]));

    /// <summary>The system for some cells, with the mesh halved this many times.</summary>
    public TransferMatrix Matrix(Range cells, int halvings)
    {
        ((int first, int count), int parts) = (cells.GetOffsetAndLength(Grid.Points), 1 << halvings);
        var samples = new Complex[count * parts];
        for (int part = 0; part < parts; part++)
        {
            ComplexField shifted = Shifted((double)part / parts);
            ReadOnlySpan<double> re = shifted.Re[cells], im = shifted.Im[cells];
            for (int cell = 0; cell < count; cell++)
            {
                samples[(cell * parts) + part] = new Complex(_scale * re[cell], _scale * im[cell]);
            }
        }

        return new TransferMatrix(samples, Grid.Coordinate(first), Grid.Spacing / parts);
    }

    private ComplexField Shifted(double share)
    {
        if (!_shifted.TryGetValue(share, out ComplexField? shifted))
        {
            shifted = _shifted[share] = ComplexField.From(wave.Re, wave.Im);
            fourier.Translate(shifted, new SpaceVector(share * Grid.Spacing));
        }

        return shifted;
    }
}
