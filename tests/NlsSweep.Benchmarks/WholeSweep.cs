using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.Statistics;
using NlsSweep.Physics.Scattering;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Benchmarks;

/// <summary>The whole 'nlssweep run' process on r0 = a·exp(−y² + iky), with default settings.</summary>
internal static class WholeSweep
{
    /// <summary>The sweep file, with so many values of a and of k.</summary>
    public static string Kicked(int heights, int wavenumbers) => $$"""
        initial: {r0: a*exp(-y^2 + i*k*y)}
        sweep: {a: {from: 0.02, to: 0.2, count: {{heights}} }, k: {from: 0, to: 3, count: {{wavenumbers}} } }
        """;

    /// <summary>1,024 and 10,240 steady states, beside one process of the C peer for each core.</summary>
    public static bool BesideC()
    {
        var peer = new Peer("nls_fftw");
        return BesideC(peer, Kicked(32, 32), rounds: 5, target: 2) & BesideC(peer, Kicked(80, 128), rounds: 3, target: 3.2);
    }

    /// <summary>What the points from 3,136 to 7,056 of the same sweep add. By then starting and compiling are over.</summary>
    public static bool Marginal()
    {
        const int Fewer = 56, More = 84;
        (double Outside, double Scaling, double Seconds)[] rounds = [.. Enumerable.Range(0, 3).Select(_ =>
        {
            (TimedRun small, TimedRun large) = (Run(Fewer, jobs: 2), Run(More, jobs: 2));
            double alone = Run(More, jobs: 1).Wall - Run(Fewer, jobs: 1).Wall;
            double together = large.Wall - small.Wall;
            double thousands = (large.Rows.Length - small.Rows.Length) / 1024.0;
            return (1 - ((large.Solver - small.Solver) / (large.Cpu - small.Cpu)), alone / together, together / thousands);
        })];
        (double outside, double scaling) = (rounds.Select(round => round.Outside).Median(), rounds.Select(round => round.Scaling).Median());
        Console.WriteLine(
            $"1,024 more points take {rounds.Select(round => round.Seconds).Median():F2} s; "
            + $"{outside:P1} of their processor time is outside the solver; two jobs are {scaling:F2} times as fast as one");
        return outside < 0.05 && scaling >= 1.8;

        static TimedRun Run(int side, int jobs) => TimedRun.Of(Kicked(side, side), options: ["--jobs", $"{jobs}"]);
    }

    /// <summary>The time and the peak memory of 10,240 points against those of 1,024. The work is the number of steps.</summary>
    public static bool TenTimesThePoints()
    {
        (TimedRun small, TimedRun large) = (TimedRun.Of(Kicked(32, 32)), TimedRun.Of(Kicked(80, 128)));
        double work = Steps(large) / Steps(small);
        (double time, double cpu, double memory) = (large.Wall / small.Wall, large.Cpu / small.Cpu, large.PeakBytes / small.PeakBytes);
        Console.WriteLine(
            $"{work:F1} times the steps take {time:F1} times as long ({small.Wall:F1} and {large.Wall:F1} s), {cpu:F1} times the processor "
            + $"time and {memory:F2} times the memory ({small.PeakBytes / 1e6:F0} and {large.PeakBytes / 1e6:F0} MB)");
        return time <= work && cpu <= work && memory <= work;

        static double Steps(TimedRun run) => run.Rows.Sum(row => Number(row["steps"]));
    }

    /// <summary>Both are held against the exact limits.</summary>
    private static bool BesideC(Peer peer, string sweep, int rounds, double target)
    {
        Dictionary<string, string>[] rows = TimedRun.Of(sweep).Rows;
        (double A, double K)[] points = [.. rows.Select(row => (Number(row["a"]), Number(row["k"])))];
        string[] shares = [.. points.Index().GroupBy(one => one.Index % Environment.ProcessorCount, one => $"{one.Item.A} {one.Item.K}\n")
            .Select(lines => string.Concat(lines))];
        double[][] theirs = [];
        (double Theirs, double Ours)[] seconds = [.. Enumerable.Range(0, rounds).Select(_ =>
        {
            var clock = Stopwatch.StartNew();
            Task<double[]>[] peers =
                [.. shares.Select(share => Task.Factory.StartNew(() => peer.Run(["steady"], share), TaskCreationOptions.LongRunning))];
            theirs = [.. peers.SelectMany(one => one.Result.Chunk(4))];
            return (clock.Elapsed.TotalSeconds, TimedRun.Of(sweep).Wall);
        })];

        var exact = points.AsParallel().ToDictionary(point => point, point => new ZakharovShabat(
            ys => [.. ys.Select(y => (1 / Math.Cosh(y)) + (point.A * Complex.Exp(new(-y * y, point.K * y))))], 26, 13).Solitons()[0]);
        double ourError = rows.Zip(points).Max(pair => Error(pair.Second, Number(pair.First["omega_inf"]), Number(pair.First["v_inf"])));
        double ratio = seconds.Select(round => round.Theirs / round.Ours).Median();
        Console.WriteLine(
            $"{points.Length:N0} points: peer {seconds.Select(round => round.Theirs).Median():F2} s, "
            + $"within {theirs.Max(row => Error((row[0], row[1]), row[2], row[3])):0.0e0}; "
            + $"NlsSweep {seconds.Select(round => round.Ours).Median():F2} s, within {ourError:0.0e0}: {ratio:F2} times the peer's speed");
        return ratio >= target && ourError <= 1e-6;

        double Error((double, double) point, double omega, double velocity) =>
            Math.Max(Math.Abs(omega - exact[point].Omega), Math.Abs(velocity - exact[point].Velocity));
    }
}
