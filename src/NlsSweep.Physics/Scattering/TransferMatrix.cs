using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Scattering;

/// <summary>
/// The system w′ = [[−iζ, q], [−q̄, iζ]]·w for a wave q that is lumped at evenly spaced nodes. Its error has only even powers of the
/// spacing h, and its coefficient a(ζ) is a polynomial in z = exp(2iζh).
/// </summary>
internal sealed class TransferMatrix
{
    private readonly double[] _cos;
    private readonly Complex[] _sin;
    private readonly double _start;
    private (double[] Re, double[] Im)? _polynomial;

    /// <param name="samples">q at the nodes.</param>
    /// <param name="start">The first node.</param>
    /// <param name="spacing">h.</param>
    public TransferMatrix(Complex[] samples, double start, double spacing)
    {
        (_start, Spacing, _cos, _sin) = (start, spacing, new double[samples.Length], samples);
        for (int node = 0; node < samples.Length; node++)
        {
            double size = Math.Sqrt(Norm(samples[node]));
            (double sin, _cos[node]) = Math.SinCos(size * spacing);
            _sin[node] = size > 0 ? sin / size * samples[node] : 0;
        }
    }

    public double Spacing { get; }

    public int Nodes => _cos.Length;

    /// <summary>ln a(i∞).</summary>
    public double LogAtInfinity => Math.Log(Polynomial.Re[0]);

    private (double[] Re, double[] Im) Polynomial => _polynomial ??= TransferPolynomial.FirstEntry(_cos, _sin);

    /// <summary>a(ζ).</summary>
    public Complex Coefficient(Complex zeta)
    {
        (Complex z, Complex top, Complex bottom) = (Z(zeta), 1, 0);
        for (int node = 0; node < Nodes; node++)
        {
            (top, bottom) = Rotate(top, z * bottom, _cos[node], _sin[node]);
        }

        return top;
    }

    /// <summary>a(ξ + iη) at this many evenly spaced ξ, which fill its period and are in rising order.</summary>
    public Complex[] AlongLine(double eta, Fourier fourier)
    {
        int count = fourier.Grid.Points;
        var values = new ComplexField(count);
        (double power, double radius) = (1, Math.Exp(-2 * eta * Spacing));
        for (int degree = 0; degree < Nodes && power > 1e-30; degree++, power *= radius)
        {
            values[degree % count] += power * new Complex(Polynomial.Re[degree], Polynomial.Im[degree]);
        }

        fourier.Forward(values);
        var ordered = new Complex[count];
        for (int place = 0; place < count; place++)
        {
            ordered[((count / 2) - fourier.Modes[place]) % count] = values[place];
        }

        return ordered;
    }

    /// <summary>The ξ of one of those values.</summary>
    public double XiOf(int place, int count) => Math.PI * (place - (count / 2)) / (count * Spacing);

    /// <summary>
    /// For an eigenvalue, ln(−b), where the solution that decays to the left is b times the one that decays to the right; and the place
    /// where that eigenfunction is largest. They are matched there, since each is accurate only on its way in.
    /// </summary>
    public (Complex LogNorming, double Position) Eigenfunction(Complex zeta)
    {
        var fromLeft = new (Complex Top, Complex Bottom)[Nodes];
        (Complex z, Complex top, Complex bottom) = (Z(zeta), 1, 0);
        for (int node = 0; node < Nodes; node++)
        {
            fromLeft[node] = (top, bottom) = Rotate(top, z * bottom, _cos[node], _sin[node]);
        }

        (top, bottom) = (0, 1);
        (double largest, int peak, Complex ratio) = (0, 0, 0);
        for (int node = Nodes - 1; node >= 0; node--)
        {
            (Complex leftTop, Complex leftBottom) = fromLeft[node];
            double right = Norm(top) + Norm(bottom);
            Complex overlap = (leftTop * Complex.Conjugate(top)) + (leftBottom * Complex.Conjugate(bottom));
            if (Norm(overlap) > largest)
            {
                (largest, peak, ratio) = (Norm(overlap), node, overlap / right);
            }

            (top, bottom) = Rotate(top, bottom, _cos[node], -_sin[node]);
            top *= z;
        }

        double position = _start + (peak * Spacing);
        return (Complex.Log(-ratio) - (new Complex(0, 2 * position) * zeta), position);
    }

    private static double Norm(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    private static (Complex Top, Complex Bottom) Rotate(Complex top, Complex bottom, double cos, Complex sin) =>
        ((cos * top) + (sin * bottom), (cos * bottom) - (Complex.Conjugate(sin) * top));

    private Complex Z(Complex zeta) => Complex.Exp(new Complex(0, 2 * Spacing) * zeta);
}
