using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Tests;

public sealed class SettingTests
{
    [Fact]
    public void EveryDefaultMayBeSpelledOut()
    {
        SweepPlan plan = Yaml.Plan("""
            model: {dimension: 1, beta: 2*rho, potential: 0}
            initial: {omega0: 1, v0: 0, d0: 0, gamma0: 0, r0: 0, orthogonalize: false}
            solver: {method: split, until: steady, tolerance: 1e-6, max_time: auto, half_width: auto, points: auto, dt: auto,
                     boundary: absorbing, frame: moving, smallest: 0.05}
            record:
            sweep:
            """);

        Assert.Equal(("kick", 1, new Problem()), (plan.Name, plan.Count, plan.Valid().Problem));
    }

    [Fact]
    public void SmallestIsAShareThatCanBeSwept()
    {
        SweepPlan plan = Yaml.Read("sweep: {smallest: [0.001, 1, 0.0009, 1.1]}").Plan!;

        Assert.Equal([0.001, 1], [plan.Valid(0).Problem.Solver.Smallest, plan.Valid(1).Problem.Solver.Smallest]);
        Assert.All([plan[2], plan[3]], point => Assert.Contains("from 0.001 to 1", Assert.IsType<Point.Invalid>(point).Reason));
        Assert.StartsWith("kick.yaml:1: 'smallest' is 5.", Assert.Single(Yaml.Read("solver: {smallest: 5}").Messages));
    }

    [Fact]
    public void EverySettingReachesTheProblem()
    {
        SweepPlan plan = Yaml.Plan("""
            name: Große Welle
            model: {beta: 3*rho^2}
            initial: {omega0: 2, v0: [0.5], d0: -3, gamma0: pi/2, r0: 0.1*i*y*phi, orthogonalize: Yes}
            solver: {until: 7, tolerance: 1E-8, max_time: 9, half_width: 20, points: 2^8, dt: .01, boundary: Periodic}
            """);

        Assert.Equal("Große Welle", plan.Name);
        Assert.Equal(
            new Problem
            {
                Model = new() { Beta = Formula.Parse("3*rho^2") },
                Initial = new()
                {
                    Omega0 = 2,
                    V0 = new(0.5),
                    D0 = new(-3),
                    Gamma0 = Math.PI / 2,
                    R0 = Formula.Parse("0.1*i*y*phi"),
                    Orthogonalize = true,
                },
                Solver = new()
                {
                    Until = 7,
                    Tolerance = 1e-8,
                    MaxTime = 9,
                    HalfWidth = 20,
                    Points = 256,
                    Dt = 0.01,
                    Boundary = Boundary.Periodic,
                },
            },
            plan.Valid().Problem);
    }

    [Fact]
    public void AnyNumberMayNameAxesAndTheLastAxisVariesFastest()
    {
        SweepPlan plan = Yaml.Plan("""
            initial: {r0: on*exp(-y^2)}
            solver: {points: n, dt: 0.1/2^e}
            sweep: {on: [0.1, 0.2], n: [64, 128, 256], e: [0, 1]}
            """);

        Point.Valid point = plan.Valid(9);
        Assert.Equal(12, plan.Count);
        Assert.Equal([0.2, 128, 1], point.Values);
        Assert.Equal(new SolverSettings { Points = 128, Dt = 0.05 }, point.Problem.Solver);
        Assert.Equal(Formula.Parse("0.2*exp(-y^2)"), point.Problem.Initial.R0);
    }

    [Fact]
    public void AnAxisNamedAfterASettingSetsIt()
    {
        Problem problem = Yaml.Plan("{initial: {v0: v0, d0: -omega0}, sweep: {omega0: [1, 4], v0: 3}}").Valid(1).Problem;

        Assert.Equal(new InitialState { Omega0 = 4, V0 = new(3), D0 = new(-4) }, problem.Initial);
    }

    [Fact]
    public void AnAxisOverridesAConstantWithAWarning()
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Yaml.Read("solver: {dt: auto}\nsweep: {dt: [0.1, 0.2]}");

        Assert.Equal(0.2, plan!.Valid(1).Problem.Solver.Dt);
        Assert.Equal(["kick.yaml:1: warning: the axis on line 2 sets 'dt', so this value is not used."], messages);
    }

    [Theory]
    [InlineData("sweep: {omega0: [0, 1]}", "'omega0' is 0")]
    [InlineData("sweep: {points: [65, 64]}", "'points' is 65")]
    [InlineData("{initial: {v0: 1/a}, sweep: {a: [0, 1]}}", "'v0' is not finite")]
    [InlineData("{initial: {r0: y/a*(1/a)}, sweep: {a: [0, 1]}}", "'r0' is not finite")]
    [InlineData("{initial: {d0: sqrt(a)}, sweep: {a: [-1, 1]}}", "'d0' is the complex number")]
    public void AValueThatIsInvalidAtSomePointsSpoilsOnlyThose(string text, string reason)
    {
        SweepPlan plan = Yaml.Plan(text);

        Assert.StartsWith(reason, Assert.IsType<Point.Invalid>(plan[0]).Reason);
        Assert.IsType<Point.Valid>(plan[1]);
    }

    [Fact]
    public void AVectorHasAComponentForEachDimension()
    {
        SweepPlan plan = Yaml.Plan("model: {dimension: 3}\ninitial: {v0: [a, 2*a, -1]}\nsweep: {a: [4]}");

        Assert.Equal(new SpaceVector(4, 8, -1), plan.Valid().Problem.Initial.V0);
    }

    [Fact]
    public void TheLastOfABillionPointsIsAtHand()
    {
        SweepPlan plan = Yaml.Plan("""
            sweep:
              v0: &range {from: 1, to: 1000, step: 1}
              d0: *range
              omega0: *range
            """);

        Assert.Equal([1000, 1000, 999], plan[999_999_998].Values);
    }
}
