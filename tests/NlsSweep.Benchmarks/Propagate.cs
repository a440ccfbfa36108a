using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.Statistics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Benchmarks;

/// <summary>
/// The paper's example on 1,024 periodic points to t = 10, on one core, beside the C peer. Each takes the fewest steps that
/// reach the error, and is timed by its best of 20 runs. Both splittings are timed, and the faster is held to the target.
/// </summary>
internal static class Propagate
{
    private const int Rounds = 21;

    private static readonly Grid Grid = new(1, 1024, 64);

    public static bool Run()
    {
        var peer = new Peer("nls_fftw");
        ComplexField converged = Solve(SplittingScheme.BlanesMoan, 3000).Wave;
        bool met = true;
        foreach (double error in (double[])[1e-6, 1e-8])
        {
            int theirs = FewestSteps(error, steps => peer.Run(["propagate", $"{steps}"])[1]);
            double best = Math.Max(Ratio("fitted", SplittingScheme.ForSolitons), Ratio("Blanes and Moan's", SplittingScheme.BlanesMoan));
            met &= best >= (VectorWidth.Widest == 8 ? 2.4 : 1.3);

            double Ratio(string name, SplittingScheme scheme)
            {
                int ours = FewestSteps(error, steps => Distance(Solve(scheme, steps).Wave, converged));
                (double Theirs, double Ours)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ =>
                    (peer.Run(["propagate", $"{theirs}"])[0], Enumerable.Range(0, 20).Min(_ => Solve(scheme, ours).Seconds)))];
                double ratio = rounds.Select(round => round.Theirs / round.Ours).Median();
                Console.WriteLine(
                    $"error {error:0e0}: peer {theirs} steps in {1e3 * rounds.Min(round => round.Theirs):F2} ms, {name} splitting "
                    + $"{ours} steps in {1e3 * rounds.Min(round => round.Ours):F2} ms: {ratio:F2} times the peer's speed");
                return ratio;
            }
        }

        return met;
    }

    private static int FewestSteps(double error, Func<int, double> errorWith)
    {
        (int tooFew, int enough) = (50, 1000);
        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = errorWith(middle) <= error ? (tooFew, middle) : (middle, enough);
        }

        return errorWith(enough) <= error ? enough : throw new InvalidOperationException($"The error stays above {error}.");
    }

    private static double Distance(ComplexField a, ComplexField b) => Enumerable.Range(0, a.Length).Max(j => (a[j] - b[j]).Magnitude);

    private static (ComplexField Wave, double Seconds) Solve(SplittingScheme scheme, int steps)
    {
        var wave = new ComplexField(Grid.Size);
        for (int j = 0; j < Grid.Size; j++)
        {
            double x = Grid.Coordinate(j);
            wave[j] = Complex.Exp(new(0, (x / 4) + 1)) * (((1 - (0.06485806481848543 * x)) / Math.Cosh(x)) + (0.2 * x * Math.Exp(-x * x)));
        }

        var stepper = new SplitStepper(new Fourier(Grid), new PowerLaw(2, 1)) { Scheme = scheme };
        long start = Stopwatch.GetTimestamp();
        stepper.Advance(wave, 10.0 / steps, steps);
        return (wave, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}
