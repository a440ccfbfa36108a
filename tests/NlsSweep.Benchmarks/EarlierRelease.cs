using MathNet.Numerics.Statistics;

namespace NlsSweep.Benchmarks;

/// <summary>Whole processes against those of the program that NLSSWEEP_EARLIER names, such as release 0.1. The two take turns.</summary>
internal static class EarlierRelease
{
    private const int Rounds = 7;
    private const int RoundsOfOnePoint = 15;

    private const string OnePoint = "initial: {r0: 0.1*exp(-y^2 + i*y)}";

    private const string Saturable = """
        model: {beta: 2*rho/(1 + 0.2*rho)}
        initial: {r0: a*exp(-y^2 + i*k*y)}
        sweep: {a: {from: 0.02, to: 0.2, count: 12}, k: {from: 0, to: 3, count: 12}}
        """;

    private const string Barrier = """
        model: {potential: 8*exp(-4*x^2)}
        initial: {d0: -15}
        solver: {tolerance: 1e-5}
        sweep: {v0: {from: 2, to: 9, step: 0.1}}
        """;

    /// <summary>One point, from the start of the process to its exit.</summary>
    public static bool Start() => With(earlier =>
    {
        (TimedRun Ours, TimedRun Theirs)[] rounds = TakeTurns(OnePoint, earlier, RoundsOfOnePoint);
        double speed = rounds.Select(round => round.Theirs.Wall / round.Ours.Wall).Median();
        Console.WriteLine(
            $"One point takes {rounds.Select(round => round.Ours.Wall).Median():F2} s, "
            + $"against {rounds.Select(round => round.Theirs.Wall).Median():F2} s: {speed:F2} times as fast, "
            + $"on {rounds.Select(round => round.Ours.Cpu / round.Theirs.Cpu).Median():P0} of the processor time");
        return speed >= 1.7;
    });

    /// <summary>The kicked soliton, the same under a law that is not integrable, and a soliton fired at a barrier.</summary>
    public static bool Sweeps() => With(earlier =>
        Compare("The kicked soliton", WholeSweep.Kicked(32, 32), earlier, mostSolverRatio: 1.03)
        & Compare("The saturable law", Saturable, earlier, mostSolverRatio: 1.03)
        & Compare("The barrier", Barrier, earlier, mostSolverRatio: 3));

    private static bool Compare(string name, string sweep, string earlier, double mostSolverRatio)
    {
        (TimedRun Ours, TimedRun Theirs)[] rounds = TakeTurns(sweep, earlier, Rounds);
        double solver = rounds.Select(round => round.Ours.Solver / round.Theirs.Solver).Median();
        (TimedRun ours, TimedRun theirs) = rounds[0];
        Console.WriteLine(
            $"{name} costs {solver:F3} times the solver's time; its process takes {rounds.Select(round => round.Ours.Wall).Median():F2} s, "
            + $"{rounds.Select(round => round.Theirs.Wall / round.Ours.Wall).Median():F2} times as fast; "
            + $"{ours.Steady} of {ours.Rows.Length} points are steady, against {theirs.Steady}");
        return solver <= mostSolverRatio;
    }

    private static (TimedRun Ours, TimedRun Theirs)[] TakeTurns(string sweep, string earlier, int rounds) =>
        [.. Enumerable.Range(0, rounds).Select(_ => (TimedRun.Of(sweep), TimedRun.Of(sweep, earlier)))];

    public static bool With(Func<string, bool> benchmark)
    {
        if (Environment.GetEnvironmentVariable("NLSSWEEP_EARLIER") is { } earlier)
        {
            return benchmark(earlier);
        }

        Console.WriteLine("Set NLSSWEEP_EARLIER to the program to compare with.");
        return false;
    }
}
