using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Tests;

/// <summary>How a sweep file gives the terms of the equation and the ways to start.</summary>
public class EquationTermTests
{
    [Theory]
    [InlineData("model: {beta: abs(u)^2}", "Write rho for |u|^2")]
    [InlineData("model: {loss: 0.1}", "nothing is steady under a 'loss'")]
    [InlineData("model: {potential: x*sin(t)}", "'constant_after'")]
    [InlineData("model: {beta: rho*(1 + g*t)}\nsweep: {g: [1, 2]}", "while 'beta' depends on t")]
    [InlineData("model: {dispersion: -1}", "greater than zero")]
    [InlineData("model: {potential: 9*abs(x) < 1}", "Put a comparison in brackets")]
    [InlineData("model: {dimension: 2, potential: delta(x1)}", "only on the line")]
    [InlineData("model: {dimension: 2}\ninitial: {u0: (y1^2 + y2^2 < 1)}", "only on the line")]
    [InlineData("model: {potential: delta(x)^2}", "only be added or multiplied")]
    [InlineData("model: {potential: delta(x - t)}\nsolver: {until: 1}", "cannot move")]
    [InlineData("model: {potential: step(x - t)}\nsolver: {until: 1}", "cannot move")]
    [InlineData("model: {beta: rho*delta(x)}", "only a potential")]
    [InlineData("model: {beta: rho*step(x)}", "a jump in x")]
    [InlineData("model: {beta: step(rho - 1)}", "a jump in rho")]
    [InlineData("initial: {u0: sech(x), r0: 0.1*phi}", "no 'r0'")]
    [InlineData("initial: {u0: sech(x), mass: 2}", "does not scale 'u0'")]
    [InlineData("initial: {mass: 2, omega0: 1}", "each choose the soliton")]
    [InlineData("initial: {u0: t*sech(x)}", "Only beta, potential and loss can depend on time")]
    [InlineData("initial: {omega0: -1}", "greater than zero")]
    [InlineData("model: {loss: 0.1}\nsolver: {until: 1, exact_check: true}", "Remove 'exact_check'")]
    [InlineData("model: {loss: 0.1}\nsolver: {until: 1, method: sifp}", "do not cover a 'loss'")]
    [InlineData("model: {beta: rho*(1 + t)}\nsolver: {until: 1, method: sifp}", "do not cover 't' in 'beta'")]
    [InlineData("model: {potential: x*t}\nsolver: {until: 1, method: sifp}", "do not cover 't' in 'potential'")]
    [InlineData("model: {beta: rho*(1 + sech(x))}\nsolver: {method: sifp}", "do not cover 'x' in 'beta'")]
    [InlineData("model: {potential: delta(x)}\nsolver: {method: sifp}", "do not cover a delta")]
    [InlineData("model: {potential: step(x)}\nsolver: {method: sifp}", "do not cover a jump in 'potential'")]
    public void WhatCannotBeComputedIsRefusedByName(string sweep, string message)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = SweepReader.Read(new SweepSource("a.yaml", sweep));

        Assert.Null(plan);
        Assert.Contains(message, Assert.Single(messages));
    }

    [Theory]
    [InlineData("model: {beta: -2*(1 - 1.5*g*rho)/sqrt(1 - g*rho)}\ninitial: {omega0: -1.7}\nsweep: {g: [1]}", -1.7)]
    [InlineData("model: {beta: log(rho)}\nsweep: {omega0: [-3]}", -3)]
    [InlineData("model: {beta: 0, potential: x^2 + 0}\ninitial: {state: ground, mass: 1}", -1)]
    [InlineData("model: {dispersion: 0.5, beta: rho}\ninitial: {mass: 2}\nsolver: {method: sifp, tolerance: 1e-4}", 0.5)]
    [InlineData("initial: {u0: sech(x - 1)}\nsolver: {method: sifp, tolerance: 1e-4}", 1)]
    public void AFileEndsAtItsOwnFrequency(string sweep, double omega)
    {
        Limits limits = Simulation.Run(First(sweep), TestContext.Current.CancellationToken).Limits!;

        Assert.Equal(omega, limits.Omega, Math.Min(1e-4, limits.OmegaError));
    }

    [Fact]
    public void AnAxisNamedAfterANewSettingSetsIt()
    {
        Problem problem = First("sweep: {loss: [0.1], dispersion: [0.5], mass: [3], constant_after: [2]}");

        Assert.Equal(
            ("0.1", 0.5, 3, 2),
                (problem.Model.Loss.ToString(), problem.Model.Dispersion, problem.Initial.Mass, problem.Model.ConstantAfter));
    }

    [Fact]
    public void EachNewSettingIsPartOfTheKey()
    {
        string[] sweeps =
        [
            "solver: {until: 1}", "model: {dispersion: 2}", "model: {loss: 1}", "model: {loss: 1, constant_after: 1}",
            "initial: {u0: sech(y)}", "initial: {mass: 2}", "initial: {state: ground}",
        ];

        IEnumerable<ProblemKey> keys =
            sweeps.Select(sweep => ProblemKey.Of(First(sweep.StartsWith('s') ? sweep : $"{sweep}\n{sweeps[0]}")));

        Assert.Distinct(keys);
    }

    [Theory]
    [InlineData("9*(abs(x) < 0.5)", 0.4, 9)]
    [InlineData("(2*(x > 1) + 1)*x", 2, 6)]
    [InlineData("(0 < x <= 2 or x = 5)", 5, 1)]
    [InlineData("step(x) + step(x - 1)", 1, 1.5)]
    [InlineData("max(x, 1, -x)^2 - min(x, 0)", -3, 12)]
    public void StepsComparisonsAndExtremesHaveTheirValuesAndSurviveBeingPrinted(string text, double x, double value)
    {
        Formula formula = Formula.Parse(text);

        Formula[] all = [formula, Formula.Parse(formula.ToString()), Formula.Parse(FormulaPrinter.Text(formula))];

        Assert.All(all, one => Assert.Equal(value, one.Bind(_ => x).Value!.Value.Real));
    }

    [Theory]
    [InlineData("x", 3)]
    [InlineData("y", 5)]
    public void AFieldComesFromSamplesInXOrY(string coordinate, double place)
    {
        IEnumerable<string> rows = Enumerable.Range(-300, 700).Select(j => $"{j / 20.0},{1 / Math.Cosh((j / 20.0) - 3)}");
        using var folder = new TemporaryFolder();
        File.WriteAllLines(folder["u.csv"], [$"{coordinate},u", .. rows]);
        File.WriteAllText(folder["a.yaml"], "initial: {u0: samples, samples: u.csv, d0: 2}\nsolver: {until: 1, tolerance: 1e-4}");
        var point = (Point.Valid)SweepReader.Read(SweepSource.Load(folder["a.yaml"])).Plan![0];

        Outcome atRest = Simulation.Run(point.Simulated, TestContext.Current.CancellationToken);

        Assert.Equal(place, Symmetry.FromRest(point.Problem, atRest).End!.Position.X1, 1e-4);
    }

    private static Problem First(string sweep) => ((Point.Valid)Yaml.Plan(sweep)[0]).Problem;
}
