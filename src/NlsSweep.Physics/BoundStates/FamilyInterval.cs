using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.BoundStates;

/// <summary>The bound states between two known ones, as the quintic in ω that matches φ and two derivatives at both ends.</summary>
internal sealed class FamilyInterval
{
    private readonly double[][] _coefficients;

    public FamilyInterval(BoundState low, BoundState high)
    {
        (Low, High, Plateau) = (low, high, Math.Max(low.Plateau(), high.Plateau()));
        Mesh = new RadialMesh(
            low.Mesh.Dimension, Math.Min(low.Mesh.Spacing, high.Mesh.Spacing), Math.Max(low.Mesh.Radii[^1], high.Mesh.Radii[^1]));
        (BoundState a, BoundState b, double width) = (low.On(Mesh), high.On(Mesh), Width);

        // What the far end's value, slope and curvature have beyond the near end's parabola.
        double[] value = Mesh.Map(j => b.Phi[j] - a.Phi[j] - (width * (a.PhiOmega[j] + (width * a.PhiOmegaOmega[j] / 2))));
        double[] slope = Mesh.Map(j => width * (b.PhiOmega[j] - a.PhiOmega[j] - (width * a.PhiOmegaOmega[j])));
        double[] curvature = Mesh.Map(j => width * width * (b.PhiOmegaOmega[j] - a.PhiOmegaOmega[j]));
        _coefficients =
        [
            Table(j => a.Phi[j]),
            Table(j => width * a.PhiOmega[j]),
            Table(j => width * width * a.PhiOmegaOmega[j] / 2),
            Table(j => (10 * value[j]) - (4 * slope[j]) + (curvature[j] / 2)),
            Table(j => (-15 * value[j]) + (7 * slope[j]) - curvature[j]),
            Table(j => (6 * value[j]) - (3 * slope[j]) + (curvature[j] / 2)),
        ];

        double[] Table(Func<int, double> entry) => TableLookup.Table(Mesh.Map(entry));
    }

    public BoundState Low { get; }

    public BoundState High { get; }

    public RadialMesh Mesh { get; }

    public double Plateau { get; }

    public double Middle => (Low.Omega + High.Omega) / 2;

    private double Width => High.Omega - Low.Omega;

    private int Length => _coefficients[0].Length;

    /// <summary>The mass is a polynomial too, of twice the degree.</summary>
    private double[] MassCoefficients => field ??= SquareAndIntegrate();

    public BoundState At(double omega)
    {
        double[][] values = Array.ConvertAll(Tables(omega, new Profile(0)), table => TableLookup.Values(table).ToArray());
        return new BoundState(omega, Mesh, values[0], values[1], values[2]);
    }

    /// <summary>∫φ², and its derivative by ω.</summary>
    public (double Value, double Slope) Mass(double omega)
    {
        (double s, double value, double slope) = ((omega - Low.Omega) / Width, 0, 0);
        for (int power = MassCoefficients.Length - 1; power >= 0; power--)
        {
            (value, slope) = ((value * s) + MassCoefficients[power], (slope * s) + value);
        }

        return (value, slope / Width);
    }

    public void Sample(double omega, ReadOnlySpan<double> radii, Profile profile) =>
        profile.Read(Tables(omega, profile), Length, Mesh.Spacing, radii);

    private double[] SquareAndIntegrate()
    {
        double[][] terms = Array.ConvertAll(_coefficients, table => TableLookup.Values(table).ToArray());
        var coefficients = new double[(2 * terms.Length) - 1];
        for (int m = 0; m < terms.Length; m++)
        {
            for (int n = 0; n < terms.Length; n++)
            {
                coefficients[m + n] += Mesh.Inner(terms[m], terms[n]);
            }
        }

        return coefficients;
    }

    private double[][] Tables(double omega, Profile profile)
    {
        double[][] tables = profile.Scratch(Length);
        if (profile.InScratch == (this, omega))
        {
            return tables;
        }

        profile.InScratch = (this, omega);
        double s = (omega - Low.Omega) / Width;
        for (int order = 0; order < tables.Length; order++)
        {
            Span<double> table = tables[order].AsSpan(0, Length);
            table.Clear();
            double power = Math.Pow(Width, -order);
            for (int n = order; n < _coefficients.Length; n++, power *= s)
            {
                double falling = order == 0 ? 1 : order == 1 ? n : n * (n - 1);
                TensorPrimitives.MultiplyAdd(_coefficients[n], falling * power, table, table);
            }
        }

        return tables;
    }
}
