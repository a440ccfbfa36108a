using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Resolution;

/// <summary>
/// ∫|u|² and ∫u² of a radial wave. Taken finely along a ray, they show a spike or a thin ring that lies between the shells.
/// </summary>
/// <remarks>A whole box has a cell in its middle and some on every ring, but no shell lies at r = 0.</remarks>
internal readonly record struct RayIntegrals(double Mass, Complex Square)
{
    // This is four times as fine as the finest radial mesh.
    private const int PointsAcross = 8 * Shells.MostShells;

    // The profile of a computed soliton is no smoother than this.
    private const double FinestMatch = 1e-9;

    /// <summary>By the trapezoidal rule, on a line through the middle of a radial grid.</summary>
    public static RayIntegrals Finely(Func<Grid, ComplexField> sample, Grid radial)
    {
        var line = new Grid(1, PointsAcross, radial.HalfWidth);
        (ComplexField wave, double h) = (sample(line), line.Spacing);
        return Sum(PointsAcross / 2, node => wave[(PointsAcross / 2) + node], node => radial.Dimension == 3
            ? 4 * Math.PI * node * node * h * h * h
            : 2 * Math.PI * h * h * InThePlane(node));
    }

    public static RayIntegrals OnShells(ComplexField wave, Grid radial) =>
        Sum(wave.Length, shell => wave[shell], shell => radial.Weight(shell) * radial.CellVolume);

    /// <summary>Whether both integrals agree within this share of the mass.</summary>
    public bool Matches(RayIntegrals other, double share) =>
        Math.Max(Math.Abs(Mass - other.Mass), (Square - other.Square).Magnitude) <= Math.Max(share, FinestMatch) * Mass;

    /// <summary>r·f(r) is odd, so the rule needs Euler and Maclaurin's terms at r = 0: h²f/12 − h⁴f″/240.</summary>
    private static double InThePlane(int node) => node switch { 0 => (1.0 / 12) + (1.0 / 120), 1 => 1 - (1.0 / 120), _ => node };

    private static RayIntegrals Sum(int count, Func<int, Complex> value, Func<int, double> volume)
    {
        (double mass, Complex square) = (0, 0);
        for (int node = 0; node < count; node++)
        {
            (Complex u, double weight) = (value(node), volume(node));
            (mass, square) = (mass + (weight * (u * Complex.Conjugate(u)).Real), square + (weight * u * u));
        }

        return new(mass, square);
    }
}
