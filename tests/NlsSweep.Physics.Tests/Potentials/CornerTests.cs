using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Potentials;

/// <summary>The true values are from a separate split-step solver on far finer meshes, and are good to 1e-5 or better.</summary>
public class CornerTests
{
    [Theory]
    [InlineData("2*rho", "abs(x)", 2, 0.173161, 0.997213)]
    [InlineData("2*rho", "sqrt(x^2)", 2, 0.173161, 0.997213)]
    [InlineData("2*rho*(1 + 0.5*exp(-abs(x)))", "0", 1, -0.283604, 1.228817)]
    public void AFieldOnACornerLiesWithinItsError(string beta, string potential, double time, double re, double im)
    {
        Problem problem = Field("sech(x)", beta, potential: potential) with { Record = new() { Fields = [time] } };

        Outcome outcome = problem.Solve(new() { Until = time, Tolerance = 3e-3 });

        Snapshot field = outcome.Recording!.Fields[0];
        Assert.Equal(Status.Finished, outcome.Status);
        Assert.InRange(field.ErrorAt(default)!.Value, (field.At([[0]])[0] - new Complex(re, im)).Magnitude, 3e-3);
    }

    [Fact]
    public void ASolitonThatCrossesACornerEndsWithinItsError()
    {
        Outcome outcome = Fired("3*exp(-abs(x))", new(4), new(-2)).Solve(new() { Until = 1, Tolerance = 1e-3 });

        Assert.InRange(outcome.EndError!.Value, Math.Abs(outcome.End!.Omega - 0.7209653), 1e-3);
    }

    [Theory]
    [InlineData("max(0, 1 - x^2)", true)]
    [InlineData("exp(-(x1^2 + x2^2)^0.5)", true)]
    [InlineData("abs(x - t)", true)]
    [InlineData("sech(abs(x) + 1)", true)]
    [InlineData("sech(2*sqrt(x1^2 + x2^2)/3) + abs(x)^2", false)]
    [InlineData("sqrt(1 + x^2/4) + sech(x)^1.5", false)]
    [InlineData("9*(abs(x) < 0.5) + delta(abs(x) - 3)", false)]
    [InlineData("min(t, 2)*sqrt(2)*x^2/(1 + 2^x)", false)]
    public void OnlyAFormulaThatMayHaveACornerIsWatched(string formula, bool may) =>
        Assert.Equal(may, CornerSyntax.MayHaveCorner(Formula.Parse(formula).Root, Variables.AnyLabCoordinate));
}
