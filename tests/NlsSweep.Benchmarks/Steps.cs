using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Benchmarks;

/// <summary>The cost of a step on one core: beside C in the plane and in space, and as the line grows.</summary>
internal static class Steps
{
    private const int Rounds = 5;

    public static bool BesideC()
    {
        var peer = new Peer("step_fftw");
        bool met = true;
        foreach ((Grid grid, int steps) in new[] { (new Grid(2, 256, 16), 20), (new Grid(3, 64, 16), 5) })
        {
            (double[] Theirs, (double Seconds, Complex Centre) Ours)[] rounds =
                [.. Enumerable.Range(0, Rounds)
                    .Select(_ => (peer.Run([$"{grid.Dimension}", $"{grid.Points}", $"{steps}"]), Time(grid, steps)))];
            double ratio = rounds.Select(round => round.Theirs[0] / round.Ours.Seconds).Median();
            double apart = (rounds[0].Ours.Centre - new Complex(rounds[0].Theirs[1], rounds[0].Theirs[2])).Magnitude;
            Console.WriteLine(
                $"{grid.Points}^{grid.Dimension}: a step takes {1e3 * rounds.Min(round => round.Ours.Seconds) / steps:F2} ms, "
                + $"{ratio:F2} times the peer's speed; the two differ by {apart:0.0e0}");
            met &= ratio >= 1.5 && apart < 1e-12;
        }

        return met;
    }

    /// <summary>Also holds the transform's rate, by the customary 5·N·log₂N operations, against the core's own peak.</summary>
    public static bool Growth()
    {
        List<double> costs = [];
        for (int points = 256; points <= 262_144; points *= 4)
        {
            int steps = (1 << 21) / points;
            costs.Add(Time(new Grid(1, points, points / 8), steps).Seconds / steps / (points * Math.Log2(points)));
            Console.WriteLine($"{points,7} points: {1e9 * costs[^1]:F2} ns for each N log2 N of a step");
        }

        (var fourier, var wave) = (new Fourier(new Grid(1, 1024, 64)), new ComplexField(1024));
        double transform = 5 * 1024 * 10 * 20_000 / Best(() => Repeat(20_000, () => fourier.Forward(wave)));
        double peak = PeakRate();
        Console.WriteLine(
            $"The FFT of 1,024 points runs at {transform / 1e9:F0} Gflop/s, {transform / peak:P0} of the {peak / 1e9:F0} of pure FMA");
        return costs.Max() < 3 * costs.Min();
    }

    private static double PeakRate() =>
        VectorWidth.Widest switch { 8 => PeakRate<Lanes8>(), 4 => PeakRate<Lanes4>(), _ => PeakRate<Lanes2>() };

    private static double PeakRate<T>()
        where T : struct, ILanes<T> => 2.0 * 10 * T.Count * 10_000_000 / Best(() => Chains(T.Broadcast(0.5), 10_000_000));

    /// <summary>Ten independent chains hide the latency of a fused multiply and add.</summary>
    [MethodImpl(Compile.Alone)]
    private static T Chains<T>(T x, int length)
        where T : struct, ILanes<T>
    {
        T a = x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x, g = f + x, h = g + x, i = h + x, j = i + x;
        for (int link = 0; link < length; link++)
        {
            (a, b, c, d, e) =
                (T.MultiplyAdd(x, x, a), T.MultiplyAdd(x, x, b), T.MultiplyAdd(x, x, c), T.MultiplyAdd(x, x, d), T.MultiplyAdd(x, x, e));
            (f, g, h, i, j) =
                (T.MultiplyAdd(x, x, f), T.MultiplyAdd(x, x, g), T.MultiplyAdd(x, x, h), T.MultiplyAdd(x, x, i), T.MultiplyAdd(x, x, j));
        }

        return a + b + c + d + e + f + g + h + i + j;
    }

    private static void Repeat(int times, Action action)
    {
        for (int time = 0; time < times; time++)
        {
            action();
        }
    }

    private static double Best(Action work, Action? prepare = null) => Enumerable.Range(0, 5).Min(_ =>
    {
        prepare?.Invoke();
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    private static (double Seconds, Complex Centre) Time(Grid grid, int steps)
    {
        (var start, var wave, int centre) = (new ComplexField(grid.Size), new ComplexField(grid.Size), 0);
        for (int cell = 0; cell < grid.Size; cell++)
        {
            Physics.SpaceVector x = grid.Position(cell);
            (start[cell], centre) = (Complex.Exp(new(-x.Dot(x) / 4, x.X1)), x == default ? cell : centre);
        }

        var stepper = new SplitStepper(new Fourier(grid), new PowerLaw(2, 1));
        return (Best(() => stepper.Advance(wave, 0.02, steps), () => start.CopyTo(wave)), wave[centre]);
    }
}
