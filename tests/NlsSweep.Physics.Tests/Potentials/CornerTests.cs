using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Potentials;

/// <summary>The true values are from a separate split-step solver on far finer meshes, and are good to about 1e-5.</summary>
public class CornerTests
{
    [Theory]
    [InlineData("2*rho", "sqrt(x^2)", 2, 0.173185, 0.997197)]
    [InlineData("2*rho", "sqrt(x^2 + 1e-4)", 1, 1.014861, 0.846951)]
    [InlineData("2*rho", "abs(x) + 0.1*step(x - 0.15)", 0.5, 1.110269, 0.391962)]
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
    public void APotentialThatIsNotPeriodicHasACornerAtTheEdgeOfItsRing()
    {
        Problem problem = Field("0.5 - 0.3*cos(pi*x/4)", potential: "0.05*x^2") with { Record = new() { Fields = [1] } };
        var ring = new SolverSettings { Until = 1, Tolerance = 1e-3, Boundary = Boundary.Periodic, HalfWidth = 4, Frame = Frame.Fixed };

        Snapshot field = problem.Solve(ring).Recording!.Fields[0];

        Assert.InRange(field.ErrorAt(new(3.9))!.Value, (field.At([[3.9]])[0] - new Complex(0.7631019, 0.2775414)).Magnitude, 1e-3);
    }

    [Theory]
    [InlineData("8*exp(-4*x^2)", false)]
    [InlineData("x^2", false)]
    [InlineData("2*tanh(5*x)", false)]
    [InlineData("x*tanh(50*x)", true)]
    public void ACornerThatIsRoundedWithinACellCounts(string potential, bool counts)
    {
        var prepared = new PreparedProblem(Fired(potential, new(3), new(-4)) with { Solver = new() { Until = 1, Tolerance = 1e-3 } });

        Assert.Equal(counts, prepared.TermsWithCorners is not []);
    }

    [Fact]
    public void ASmoothPotentialThatOnlyLooksRoughCostsNoFinerMesh()
    {
        var solver = new SolverSettings { Until = 1, Tolerance = 1e-4 };

        Outcome smooth = Fired("5*exp(-x^2)", new(1), new(-1)).Solve(solver);
        Outcome rooted = Fired("5*exp(-sqrt(x^4))", new(1), new(-1)).Solve(solver);

        Assert.Equal(smooth.Used!.Points, rooted.Used!.Points);
    }

    /// <summary>ω tends to 0.79325103 as the mesh is refined. The mesh that suits the wave alone puts it 7e-6 higher.</summary>
    [Fact]
    public void AConeGetsAFinerRadialMesh()
    {
        Problem cone = Fired("0.3*sqrt(x1^2 + x2^2)", default, default, 2, "2*rho - 0.5*rho^2") with { Initial = new() { Omega0 = 0.8 } };

        Assert.Equal(0.79325103, cone.Solve(new() { Until = 0.5, Tolerance = 1e-4 }).End!.Omega, 1e-6);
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
