using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.BoundStates;

/// <summary>Room for a bound state and its derivatives at up to <paramref name="capacity"/> radii.</summary>
internal sealed class Profile(int capacity)
{
    private double[][] _scratch = [[], [], []];

    public double[] Phi { get; } = new double[capacity];

    /// <summary>∂φ/∂r.</summary>
    public double[] PhiR { get; } = new double[capacity];

    /// <summary>∂φ/∂ω.</summary>
    public double[] PhiOmega { get; } = new double[capacity];

    /// <summary>∂²φ/∂ω².</summary>
    public double[] PhiOmegaOmega { get; } = new double[capacity];

    /// <summary>Whose tables the <see cref="Scratch"/> holds, and for which ω. The patches of one fit then share them.</summary>
    public (object? Owner, double Omega) InScratch { get; set; }

    /// <summary>Room for three tables, which a family that many threads share cannot keep itself.</summary>
    public double[][] Scratch(int length) =>
        _scratch[0].Length >= length ? _scratch : _scratch = [new double[length], new double[length], new double[length]];

    public void CopyTo(Profile other, int count)
    {
        Array.Copy(Phi, other.Phi, count);
        Array.Copy(PhiR, other.PhiR, count);
        Array.Copy(PhiOmega, other.PhiOmega, count);
        Array.Copy(PhiOmegaOmega, other.PhiOmegaOmega, count);
    }

    /// <summary>Fills the profile from radial tables of φ, ∂φ/∂ω and ∂²φ/∂ω².</summary>
    public void Read(double[][] tables, int length, double spacing, ReadOnlySpan<double> radii) =>
        TableLookup.Read(tables, length, spacing, radii, [Phi, PhiOmega, PhiOmegaOmega], PhiR);
}
