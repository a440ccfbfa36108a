using MathNet.Numerics.Statistics;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Benchmarks;

/// <summary>Steady states under β = 2ρ − ρ²/2 with ω₀ = ½, each as one whole process.</summary>
/// <remarks>The unit of time is what the program that NLSSWEEP_EARLIER names takes for the point in the plane with no symmetry.</remarks>
internal static class PlaneAndSpace
{
    private const int Rounds = 3;
    private const string PlaneKick = "0.1*exp(-(y1 - 0.3)^2 - (y2 + 0.2)^2/2 + i*(0.8*y1 - 0.6*y2))";

    private static readonly string Plane = Point(2, PlaneKick, 1e-6);
    private static readonly string Space =
        Point(3, "0.1*exp(-(y1 - 0.3)^2 - (y2 + 0.2)^2/2 - (y3 - 0.1)^2/1.5 + i*(0.8*y1 - 0.6*y2 + 0.3*y3))", 1e-3);

    /// <summary>The point with no symmetry, and the radial points in the plane and in space.</summary>
    public static bool InThePlane() => EarlierRelease.With(earlier =>
    {
        (string disc, string ball) = (Point(2, "0.1*exp(-y1^2 - y2^2)", 1e-6), Point(3, "0.1*exp(-y1^2 - y2^2 - y3^2)", 1e-6));
        (TimedRun Unit, TimedRun Full, TimedRun Disc, TimedRun Ball)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ =>
            (TimedRun.Of(Plane, earlier), TimedRun.Of(Plane), TimedRun.Of(disc), TimedRun.Of(ball)))];
        Console.WriteLine($"The earlier release takes {rounds.Select(round => round.Unit.Wall).Median():F1} s: {Limit(rounds[0].Unit)}");
        return Report("No symmetry", [.. rounds.Select(round => (round.Unit, round.Full))], target: 3)
            & Report("Radial in the plane", [.. rounds.Select(round => (round.Unit, round.Disc))], target: 10)
            & Report("Radial in space", [.. rounds.Select(round => (round.Unit, round.Ball))], target: 10);
    });

    /// <summary>The point in space with no symmetry.</summary>
    public static bool InSpace() => EarlierRelease.With(earlier =>
    {
        (TimedRun unit, TimedRun ours) = (TimedRun.Of(Plane, earlier), TimedRun.Of(Space));
        Console.WriteLine($"It takes {ours.Wall:F1} s, or {ours.Wall / unit.Wall:F2} units: {Limit(ours)}");
        return ours.Steady == 1 && ours.Wall <= 12 * unit.Wall;
    });

    /// <summary>
    /// Single points on two threads and on one. A fixed frame makes the plane's use the large box with an absorbing layer.
    /// </summary>
    public static bool Threads() =>
        OnThreads("In space", Space) & OnThreads("In the plane, in a large box", Point(2, PlaneKick, 1e-6, ", frame: fixed"))
        & OnThreads("In the plane, in a matched box", Point(2, PlaneKick, 1e-7));

    private static bool OnThreads(string name, string sweep)
    {
        (TimedRun one, TimedRun two) = (TimedRun.Of(sweep, options: ["--jobs", "1"]), TimedRun.Of(sweep, options: ["--jobs", "2"]));
        bool isSame = Limit(one) == Limit(two);
        Console.WriteLine(
            $"{name}, with {two.Rows[0]["points"]} points a side: {one.Wall:F1} s on one thread and {two.Wall:F1} s on two, "
            + $"{one.Wall / two.Wall:F2} times as fast, with {(isSame ? "the same" : "OTHER")} numbers");
        return one.Wall >= 1.6 * two.Wall && isSame && two.Steady == 1;
    }

    private static bool Report(string name, (TimedRun Unit, TimedRun Ours)[] rounds, double target)
    {
        double speed = rounds.Select(round => round.Unit.Wall / round.Ours.Wall).Median();
        Console.WriteLine(
            $"{name}: {rounds.Select(round => round.Ours.Wall).Median():F2} s, {speed:F1} times as fast: {Limit(rounds[0].Ours)}");
        return speed >= target && rounds.All(round => round.Ours.Steady == 1);
    }

    private static string Limit(TimedRun run) => run is { Steady: 1, Rows: [var row] }
        ? $"omega = {row["omega_inf"]} ± {Number(row["omega_inf_err"]):0.0e0}"
        : run.Rows[0]["status"];

    private static string Point(int dimension, string r0, double tolerance, string solver = "") => $$"""
        model: {dimension: {{dimension}}, beta: 2*rho - 0.5*rho^2}
        initial: {omega0: 0.5, r0: '{{r0}}'}
        solver: {tolerance: {{tolerance}}{{solver}}}
        """;
}
