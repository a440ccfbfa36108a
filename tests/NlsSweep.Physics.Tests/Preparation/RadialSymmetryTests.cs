using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Preparation;

public class RadialSymmetryTests
{
    private const string Law = "2*rho - 0.5*rho^2";
    private const string Bump = "0.1*exp(-y1^2 - y2^2)";

    [Theory]
    [InlineData(2, "0")]
    [InlineData(2, Bump)]
    [InlineData(2, "0.1*exp(-y1^2)*exp(-y2*y2)*phi")]
    [InlineData(2, "sech(sqrt(2*y1^2 + 2*y2^2) - 3) + 0*y1")]
    [InlineData(2, "exp(-(y1 + y2)^2 - (y1 - y2)^2)")]
    [InlineData(3, "(y1^2 + y2^2 + y3^2)*exp((i - 1)*(y3^2 + y2^2 + y1^2)/2)")]
    public void RadialDataIsReduced(int dimension, string r0) => Assert.True(IsReduced(Disturbed(r0, Law, 0.5, dimension)));

    [Theory]
    [InlineData(2, Bump + "*(1 + 1e-6*y1)")]
    [InlineData(2, Bump + " + 1e-300*y2*phi")]
    [InlineData(2, Bump + " + 0.1*exp(-(y1 - 60)^2 - y2^2)")]
    [InlineData(2, "0.1*exp(-y1^2 - 1.000000001*y2^2)")]
    [InlineData(2, "0.1*exp(-(y1 - 1e-9)^2 - y2^2)")]
    [InlineData(2, "0.1*exp(-y1^4 - y2^4)")]
    [InlineData(2, "0.1*(y1 + i*y2)*phi")]
    [InlineData(2, "0.1*sech(y1)*sech(y2)")]
    [InlineData(2, "0.1*noise(1, y1, y2)*phi")]
    [InlineData(3, "0.1*exp(-y1^2 - y2^2)*phi")]
    [InlineData(3, "0.1*(1 + 1e-6*y1*y2*y3)*phi")]
    public void DataThatOnlyLooksRadialIsNot(int dimension, string r0) => Assert.False(IsReduced(Disturbed(r0, Law, 0.5, dimension)));

    [Theory]
    [InlineData("x1^2 + x2^2", 0, 0, true)]
    [InlineData("-exp(-(x1 - 2)^2 - x2^2)", 0, 2, true)]
    [InlineData("0", 0.3, 2, true)]
    [InlineData("x1^2 + x2^2", 1e-6, 0, false)]
    [InlineData("x1^2 + x2^2", 0, 1e-6, false)]
    [InlineData("x1^2 + x2^2 + 1e-6*x1", 0, 0, false)]
    [InlineData("exp(-(x1 - 60)^2 - x2^2)", 0, 0, false)]
    public void APotentialMustBeRadialAboutASolitonAtRest(string potential, double v0, double d0, bool isRadial) =>
        Assert.Equal(isRadial, IsReduced(Fired(potential, new(v0), new(d0), 2, Law)));

    [Fact]
    public void EveryTermAndEverySolitonCounts()
    {
        Problem radial = Disturbed(Bump, Law, 0.5, 2) with { Solver = new() { Until = 1 } };

        Assert.True(IsReduced(radial with { Model = radial.Model with { Loss = Formula.Parse("0.1*rho*sin(t)") } }));
        Assert.False(IsReduced(radial with { Model = radial.Model with { Loss = Formula.Parse("1e-6*sech(x1 - 9)") } }));
        Assert.False(IsReduced(radial with { Model = radial.Model with { Beta = Formula.Parse($"{Law} + 1e-6*tanh(x2)*rho") } }));
        Assert.False(IsReduced(radial with { Companions = [new() { Omega0 = 0.5, D0 = new(40) }] }));
        Assert.False(IsReduced(radial with { Solver = new() { Symmetry = SymmetryUse.None } }));
    }

    private static bool IsReduced(Problem problem) => RadialSymmetry.Holds(StandardForm.Of(problem));
}
