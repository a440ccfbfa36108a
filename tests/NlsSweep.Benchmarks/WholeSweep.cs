using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.Statistics;
using NlsSweep.Fixtures;
using NlsSweep.Physics.Scattering;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Benchmarks;

/// <summary>The whole 'nlssweep run' process on r0 = a·exp(−y² + iky), with default settings.</summary>
/// <remarks>NLSSWEEP_PROGRAM names another build to measure, such as a published one.</remarks>
internal static class WholeSweep
{
    private const int Rounds = 5;

    public static string Program =>
        Environment.GetEnvironmentVariable("NLSSWEEP_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "nlssweep");

    /// <summary>1,024 steady states, beside one process of the C peer for each core. Both are held against the exact limits.</summary>
    public static bool BesideC()
    {
        var peer = new Peer("nls_fftw");
        Dictionary<string, string>[] rows = Run(32).Rows;
        (double A, double K)[] points = [.. rows.Select(row => (Number(row["a"]), Number(row["k"])))];
        string[] shares = [.. points.Index().GroupBy(one => one.Index % Environment.ProcessorCount, one => $"{one.Item.A} {one.Item.K}\n")
            .Select(lines => string.Concat(lines))];
        double[][] theirs = [];
        (double Theirs, double Ours)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ =>
        {
            var clock = Stopwatch.StartNew();
            Task<double[]>[] peers =
                [.. shares.Select(share => Task.Factory.StartNew(() => peer.Run(["steady"], share), TaskCreationOptions.LongRunning))];
            theirs = [.. peers.SelectMany(one => one.Result.Chunk(4))];
            return (clock.Elapsed.TotalSeconds, Run(32).Wall);
        })];

        var exact = points.AsParallel().ToDictionary(point => point, point => new ZakharovShabat(
            ys => [.. ys.Select(y => (1 / Math.Cosh(y)) + (point.A * Complex.Exp(new(-y * y, point.K * y))))], 26, 13).Solitons()[0]);
        double ourError = rows.Zip(points).Max(pair => Error(pair.Second, Number(pair.First["omega_inf"]), Number(pair.First["v_inf"])));
        double ratio = rounds.Select(round => round.Theirs / round.Ours).Median();
        Console.WriteLine(
            $"peer {rounds.Select(round => round.Theirs).Median():F2} s, "
            + $"within {theirs.Max(row => Error((row[0], row[1]), row[2], row[3])):0.0e0}; "
            + $"NlsSweep {rounds.Select(round => round.Ours).Median():F2} s, within {ourError:0.0e0}: {ratio:F2} times the peer's speed");
        return ratio >= 1.5 && ourError <= 1e-6;

        double Error((double, double) point, double omega, double velocity) =>
            Math.Max(Math.Abs(omega - exact[point].Omega), Math.Abs(velocity - exact[point].Velocity));
    }

    /// <summary>What the points from 3,136 to 7,056 of the same sweep add. By then starting and compiling are over.</summary>
    public static bool Marginal()
    {
        const int Fewer = 56, More = 84;
        (double Outside, double Scaling, double Seconds)[] rounds = [.. Enumerable.Range(0, 3).Select(_ =>
        {
            (Cost small, Cost large) = (Run(Fewer, "--jobs", "2"), Run(More, "--jobs", "2"));
            double alone = Run(More, "--jobs", "1").Wall - Run(Fewer, "--jobs", "1").Wall;
            double together = large.Wall - small.Wall;
            double thousands = (large.Rows.Length - small.Rows.Length) / 1024.0;
            return (1 - ((large.Solver - small.Solver) / (large.Cpu - small.Cpu)), alone / together, together / thousands);
        })];
        (double outside, double scaling) = (rounds.Select(round => round.Outside).Median(), rounds.Select(round => round.Scaling).Median());
        Console.WriteLine(
            $"1,024 more points take {rounds.Select(round => round.Seconds).Median():F2} s; "
            + $"{outside:P1} of their processor time is outside the solver; two jobs are {scaling:F2} times as fast as one");
        return outside < 0.05 && scaling >= 1.8;
    }

    public static Cost Run(string sweep, string program, params string[] options)
    {
        using var workspace = new Workspace(sweep);
        const string Timed = """cd "$0"; TIMEFORMAT='%R %U %S'; { time "$@" >log 2>&1; } 2>&1""";
        double[] times = Peer.Numbers("bash", ["-c", Timed, workspace.Root, program, "run", "kick.yaml", .. options]);
        return new Cost(times[0], times[1] + times[2], [.. workspace.Table()]);
    }

    private static Cost Run(int side, params string[] options)
    {
        string sweep = $$"""
            initial: {r0: a*exp(-y^2 + i*k*y)}
            sweep: {a: {from: 0.02, to: 0.2, count: {{side}} }, k: {from: 0, to: 3, count: {{side}} } }
            """;
        return Run(sweep, Program, options);
    }

    internal sealed record Cost(double Wall, double Cpu, Dictionary<string, string>[] Rows)
    {
        public double Solver => Rows.Sum(row => Number(row["cpu_seconds"]));
    }
}
