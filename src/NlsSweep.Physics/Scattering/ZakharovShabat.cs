using System.Numerics;

namespace NlsSweep.Physics.Scattering;

/// <summary>
/// The exact solitons of a wave under i ∂u/∂t + ∂²u/∂x² + 2|u|²u = 0, from the eigenvalues ζ of
/// [[i∂ₓ, −iu], [−iū, −i∂ₓ]] in the upper half plane: ω = 4 (Im ζ)² and v = −4 Re ζ.
/// </summary>
/// <remarks>
/// The eigenvalues are the zeros of the scattering coefficient a(ζ), which comes from a fourth-order Magnus integration across
/// the wave. Nothing here is shared with the solvers, so it is an independent check on them.
/// </remarks>
internal sealed class ZakharovShabat
{
    private readonly Mesh _rough;
    private readonly Mesh _fine;
    private readonly Mesh _finest;
    private readonly double _maxWaveNumber;

    /// <param name="wave">u at an array of positions.</param>
    /// <param name="halfWidth">A distance beyond which u is negligible.</param>
    /// <param name="maxWaveNumber">A wave number beyond which its spectrum is.</param>
    public ZakharovShabat(Func<double[], Complex[]> wave, double halfWidth, double maxWaveNumber)
    {
        int cells = (int)Math.Ceiling(2 * halfWidth * maxWaveNumber);
        _maxWaveNumber = maxWaveNumber;
        _rough = new Mesh(wave, halfWidth, cells);
        _fine = new Mesh(wave, halfWidth, 4 * cells);
        _finest = new Mesh(wave, halfWidth, 8 * cells);
    }

    /// <summary>The number of solitons, which is how often a(ζ) winds around zero along the real line.</summary>
    public int Count()
    {
        (double end, double longest) = (_maxWaveNumber / 2, Math.Min(0.5 / _rough.HalfWidth * 4, _maxWaveNumber / 64));
        Complex last = _rough.Coefficient(-end);
        double angle = Far(last, -end);
        for (double xi = -end, step = longest; xi < end;)
        {
            Complex next = _rough.Coefficient(Math.Min(xi + step, end));
            if ((next - last).Magnitude > 0.5 * last.Magnitude && step > 1e-9 * longest)
            {
                step /= 2;
                continue;
            }

            (angle, last, xi, step) = (angle + (next / last).Phase, next, xi + step, Math.Min(2 * step, longest));
        }

        return (int)Math.Round((angle - Far(last, end)) / (2 * Math.PI));

        // Far out, the phase of a(ξ) is close to −∫|u|²/2ξ, which may be more than half a turn.
        double Far(Complex a, double xi) => -_rough.Mass / (2 * xi) + Math.IEEERemainder(a.Phase + (_rough.Mass / (2 * xi)), 2 * Math.PI);
    }

    /// <summary>The solitons, tallest first. One that is too close to the real line to be found is left out.</summary>
    public IReadOnlyList<(double Omega, double Velocity)> Solitons()
    {
        int count = Count();
        List<Complex> zeros = [];
        foreach (Complex start in Starts().TakeWhile(_ => zeros.Count < count))
        {
            // Dividing by the Blaschke factors of the known zeros keeps the search from finding them again.
            Complex Deflated(Complex zeta) =>
                zeros.Aggregate(_rough.Coefficient(zeta), (a, zero) => a * (zeta - Complex.Conjugate(zero)) / (zeta - zero));
            if (Secant(Deflated, start, 0.1) is { } zero)
            {
                zeros.Add(zero);
            }
        }

        return
        [
            .. from rough in zeros
               let fine = Secant(_fine.Coefficient, rough, 1e-4)
               let finest = Secant(_finest.Coefficient, rough, 1e-4)
               where fine is not null && finest is not null
               let zeta = ((16 * finest.Value) - fine.Value) / 15
               orderby zeta.Imaginary descending
               select (4 * zeta.Imaginary * zeta.Imaginary, -4 * zeta.Real),
        ];
    }

    /// <summary>Points on lines ever nearer to the real axis, those with the smallest |a| first. No zero is higher than max |u|.</summary>
    private IEnumerable<Complex> Starts()
    {
        for (double height = _rough.Peak / 2; height > _rough.Peak / 200; height /= 3)
        {
            int points = (int)Math.Min(400, Math.Ceiling(_maxWaveNumber / (2 * height)));
            double line = height;
            foreach (Complex start in Enumerable.Range(-points, (2 * points) + 1)
                .Select(j => new Complex(j * _maxWaveNumber / (2 * points), line))
                .OrderBy(zeta => _rough.Coefficient(zeta).Magnitude)
                .Take(12))
            {
                yield return start;
            }
        }
    }

    private Complex? Secant(Func<Complex, Complex> function, Complex start, double firstStep)
    {
        (Complex before, Complex now) = (start + new Complex(0, firstStep * start.Imaginary), start);
        Complex valueBefore = function(before);
        for (int iteration = 0; iteration < 60 && now.Imaginary > 0 && now.Magnitude < _maxWaveNumber + _rough.Peak; iteration++)
        {
            Complex value = function(now);
            Complex step = value * (now - before) / (value - valueBefore);
            if (step.Magnitude < 1e-11 * _rough.Peak)
            {
                return now - step;
            }

            (before, valueBefore, now) = (now, value, now - (step * Math.Min(1, 0.8 * now.Imaginary / step.Magnitude)));
        }

        return null;
    }

    /// <summary>The wave at the two Gauss points of each cell.</summary>
    private sealed class Mesh
    {
        private readonly Complex[] _samples;
        private readonly double _h;

        public Mesh(Func<double[], Complex[]> wave, double halfWidth, int cells)
        {
            (HalfWidth, _h) = (halfWidth, 2 * halfWidth / cells);
            _samples = wave([.. Enumerable.Range(0, 2 * cells)
                .Select(j => (_h * ((j / 2) + 0.5 + ((j % 2 == 0 ? -1 : 1) / Math.Sqrt(12)))) - halfWidth)]);
            Peak = _samples.Max(u => u.Magnitude);
            Mass = _samples.Sum(u => u.Magnitude * u.Magnitude) * _h / 2;
        }

        public double HalfWidth { get; }

        public double Peak { get; }

        public double Mass { get; }

        /// <summary>a(ζ): carries (1, 0)·exp(−iζx) across the wave by w′ = [[−iζ, u], [−ū, iζ]]·w.</summary>
        public Complex Coefficient(Complex zeta)
        {
            Complex free = -Complex.ImaginaryOne * zeta;
            Complex unwind = Complex.Exp(-free * _h);
            double commutator = _h * _h * Math.Sqrt(3) / 12;
            (Complex top, Complex bottom) = (1, 0);
            for (int j = 0; j < _samples.Length; j += 2)
            {
                // The exponent h(A₁ + A₂)/2 + √3·h²[A₂, A₁]/12 has the form [[p, q], [r, −p]].
                (Complex first, Complex second) = (_samples[j], _samples[j + 1]);
                (Complex mean, Complex change) = (_h / 2 * (first + second), 2 * commutator * (first - second));
                Complex p = (_h * free) + new Complex(0, 2 * commutator * (first * Complex.Conjugate(second)).Imaginary);
                Complex q = mean + (free * change);
                Complex r = (free * Complex.Conjugate(change)) - Complex.Conjugate(mean);
                (Complex cosh, Complex sinhOverArgument) = EvenSeries((p * p) + (q * r));
                (top, bottom) = (
                    unwind * ((cosh * top) + (sinhOverArgument * ((p * top) + (q * bottom)))),
                    unwind * ((cosh * bottom) + (sinhOverArgument * ((r * top) - (p * bottom)))));
            }

            return top;
        }

        /// <summary>cosh s and sinh(s)/s from s², which is of order one at most.</summary>
        private static (Complex Cosh, Complex SinhOverArgument) EvenSeries(Complex square)
        {
            (Complex cosh, Complex sinh) = (1, 1);
            for (int n = 12; n > 0; n -= 2)
            {
                cosh = 1 + (cosh * square * (1.0 / (n * (n - 1))));
                sinh = 1 + (sinh * square * (1.0 / (n * (n + 1))));
            }

            return (cosh, sinh);
        }
    }
}
