using System.Numerics;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Scattering;

/// <summary>The solitons that a stretch of a computed wave holds under the cubic equation, by Zakharov and Shabat's transform.</summary>
/// <remarks>
/// An eigenvalue ζ = ξ + iη is a soliton with ω = 4η² and v = −4ξ. This shares no code with <see cref="ZakharovShabat"/>, which can
/// therefore check it.
/// </remarks>
internal sealed class ScatteringTransform
{
    // The search runs on a mesh with |q|·h below this, where an eigenvalue is good to about a per cent.
    private const double LargestRotation = 0.3;
    private const int MostHalvings = 5;

    // Solitons that are too small to list still shift the others. They are sought down to this share of the lowest listed height.
    private const double FaintShare = 0.25;

    private readonly RefinableWave _wave;
    private readonly Range _cells;
    private readonly Func<int, Fourier> _transforms;
    private readonly List<TransferMatrix> _matrices = [];
    private readonly double _peak;
    private readonly double _lowest;
    private readonly int _firstHalvings;

    /// <param name="wave">The wave.</param>
    /// <param name="cells">The stretch.</param>
    /// <param name="lowest">The least η of interest.</param>
    /// <param name="transforms">Gives a Fourier transform of any power of two.</param>
    public ScatteringTransform(RefinableWave wave, Range cells, double lowest, Func<int, Fourier> transforms)
    {
        (_wave, _cells, _lowest, _transforms, _peak) = (wave, cells, lowest, transforms, wave.Peak(cells));
        _firstHalvings = (int)Math.Clamp(Math.Ceiling(Math.Log2(_peak * wave.Grid.Spacing / LargestRotation)), 0, MostHalvings);
    }

    /// <summary>Each soliton roughly, at the place where it is now; and whether those are all.</summary>
    public (Soliton[] Solitons, bool IsComplete) Survey()
    {
        if (_wave.Mass(_cells) < 4 * _lowest)
        {
            return ([], true);
        }

        (List<Complex> zeros, double missing) = new EigenvalueSearch(Matrix(0), _transforms).Above(_lowest, _peak);
        IEnumerable<Soliton> solitons =
            from zero in zeros
            where zero.Imaginary > _lowest
            select SolitonOf(zero, Matrix(0).Eigenfunction(zero).Position, 0);
        return ([.. solitons], missing == 0);
    }

    /// <summary>
    /// The limits of each soliton once all have parted and the radiation has passed, on a clock that starts now. Solitons of one
    /// velocity never part, so their shifts and phases have errors as large as the effect of each on the other.
    /// </summary>
    /// <param name="aim">The error to reach in ζ.</param>
    /// <param name="waveError">The relative error of a computed wave, within which two velocities count as one.</param>
    public Limits[] Measure(double aim, double waveError = 0)
    {
        double faintest = FaintShare * _lowest;
        var search = new EigenvalueSearch(Matrix(0), _transforms);
        List<Complex> rough = search.Above(faintest, _peak).Zeros;
        Eigenvalue[] all = Extrapolate(rough, aim);

        // The heights of any that are fainter still.
        double unseen = Math.Abs(search.SumOfHeights(0, faintest) - rough.Sum(zero => zero.Imaginary));
        return [.. all.Where(one => one.Zeta.Imaginary > _lowest / 2).Select(LimitsOf)];

        Limits LimitsOf(Eigenvalue own)
        {
            // b gains a(ζ) of all that ends to the soliton's right, and loses that of all that ends to its left.
            (Complex zeta, double eta) = (own.Zeta, own.Zeta.Imaginary);
            (Complex coarse, Complex fine) = (RadiationTerm(0, zeta), RadiationTerm(1, zeta));
            Complex log = own.LogNorming + (((4 * fine) - coarse) / 3);
            double error = own.NormingError + (fine - coarse).Magnitude + (2 * unseen / eta);
            foreach (Eigenvalue other in all.Where(other => other != own))
            {
                Complex term = Complex.Log(EigenvalueSearch.Blaschke(zeta, other.Zeta));
                double noise = waveError * Math.Max(eta, other.Zeta.Imaginary);
                bool part = Math.Abs(zeta.Real - other.Zeta.Real) > own.Error + other.Error + aim + noise;
                log += part ? Math.Sign(zeta.Real - other.Zeta.Real) * term : 0;
                error += part ? 2 * (own.Error + other.Error) / (zeta - other.Zeta).Magnitude : term.Magnitude;
            }

            // ln(−b) = −2iζX − iΘ.
            double shift = log.Real / (2 * eta);
            Soliton soliton = SolitonOf(zeta, shift, -log.Imaginary - (2 * zeta.Real * shift));
            double shiftError = (error / (2 * eta)) + (Math.Abs(shift) * own.Error / eta);
            return new Limits(soliton.Omega, 8 * eta * own.Error, soliton.Velocity, new(4 * own.Error), soliton.Position, soliton.Phase)
            {
                ShiftError = new(shiftError),
                PhaseError = error + (2 * Math.Abs(zeta.Real) * shiftError) + (2 * Math.Abs(shift) * own.Error),
            };
        }
    }

    private static Soliton SolitonOf(Complex zeta, double position, double phase) =>
        new(4 * zeta.Imaginary * zeta.Imaginary, new(-4 * zeta.Real), new(position), phase);

    private TransferMatrix Matrix(int level)
    {
        while (_matrices.Count <= level)
        {
            _matrices.Add(_wave.Matrix(_cells, _firstHalvings + _matrices.Count));
        }

        return _matrices[level];
    }

    /// <summary>Romberg's extrapolation of each eigenvalue and its ln(−b) over finer and finer meshes.</summary>
    private Eigenvalue[] Extrapolate(List<Complex> rough, double aim)
    {
        var zetas = rough.ConvertAll(zero => new Romberg(zero));
        var logs = rough.ConvertAll(zero => new Romberg(Matrix(0).Eigenfunction(zero).LogNorming));
        for (int level = 1; level <= MostHalvings && zetas.Exists(zeta => zeta.Best.Imaginary > _lowest && zeta.Error > aim); level++)
        {
            List<Complex> found = [];
            foreach ((Romberg zeta, Romberg log) in zetas.Zip(logs))
            {
                // One that is lost on a finer mesh was all but on the real line, and keeps its error.
                if (zeta.Count == level && EigenvalueSearch.Polish(Matrix(level), zeta.Next, 1e-4, found) is { } zero)
                {
                    Complex next = Matrix(level).Eigenfunction(zero).LogNorming;
                    double turns = Math.Round((next - log.Best).Imaginary / (2 * Math.PI));
                    found.Add(zero);
                    zeta.Add(zero);
                    log.Add(next - new Complex(0, 2 * Math.PI * turns));
                }
            }
        }

        return [.. zetas.Zip(logs, (zeta, log) => new Eigenvalue(zeta.Best, zeta.Error, log.Best, log.Error))];
    }

    /// <summary>(1/2πi)∫ ±ln|a(ξ)|²/(ξ − ζ) dξ, with the plus sign for radiation that is faster than the soliton.</summary>
    private Complex RadiationTerm(int level, Complex zeta)
    {
        TransferMatrix matrix = Matrix(level);
        int count = EigenvalueSearch.ValuesFor(zeta.Imaginary, Matrix(0).Spacing, 2 * Matrix(0).Nodes) << (2 * level);
        Complex[] values = matrix.AlongLine(0, _transforms(count));
        (Complex sum, double step) = (0, Math.PI / (count * matrix.Spacing));
        for (int place = 0; place < count; place++)
        {
            double xi = matrix.XiOf(place, count);
            double sign = Math.Clamp(2 * (zeta.Real - xi) / step, -1, 1);
            sum += sign * 2 * Math.Log(values[place].Magnitude) / (xi - zeta);
        }

        return sum * step / new Complex(0, 2 * Math.PI);
    }

    private sealed record Eigenvalue(Complex Zeta, double Error, Complex LogNorming, double NormingError);
}
