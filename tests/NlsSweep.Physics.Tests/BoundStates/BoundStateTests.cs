using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.BoundStates;

public class BoundStateTests
{
    private const string CubicQuintic = "2*rho-0.5*rho^2";
    private const string Saturable = "2*rho/(1+0.5*rho)";

    /// <summary>Under β = 2ρ·exp(−cρ) the largest F(ρ)/ρ is 0.59685/c, at cρ = 1.7933.</summary>
    [Fact]
    public void TheHighestFrequencyOfALawWithAMaximumIsFound() => Assert.All(
        Enumerable.Range(30, 171).Select(thousandths => thousandths / 1000.0),
        c => Assert.Equal(0.59685, c * new InterpolatedFamily(new FormulaLaw(Formula.Parse($"2*rho*exp(-{c}*rho)")), 1).Ceiling, 1e-4));

    /// <summary>Peaks and masses from radial shooting. The cubic peaks are the known 2.2062008646 and 4.33738768, over √2.</summary>
    [Theory]
    [InlineData("2*rho", 1, 1, 1, 2)]
    [InlineData("2*rho", 2, 1, 1.560019592, 5.8504483)]
    [InlineData("2*rho", 3, 1, 3.066996241, 9.4486257)]
    [InlineData(CubicQuintic, 1, 0.5, 0.741963784, 1.6129374)]
    [InlineData(CubicQuintic, 2, 0.5, 1.153318154, 8.2060874)]
    [InlineData(CubicQuintic, 3, 0.5, 1.701375618, 47.825700)]
    [InlineData(Saturable, 1, 0.5, 0.772932130, 1.7936732)]
    [InlineData(Saturable, 2, 0.5, 1.209011526, 9.6518106)]
    [InlineData(Saturable, 3, 0.5, 2.010238425, 47.547938)]
    public void TheIterationsAndTheFamilyMatchShooting(string beta, int dimension, double omega, double peak, double mass)
    {
        Equation equation = For(beta, dimension, omega);
        BoundState iterated = new BoundStateSolver(equation.Nonlinearity, dimension).FromScratch(omega)!;

        double[] ratios =
            [iterated.Phi[0] / peak, iterated.Mass / mass, At(equation, omega, 0).Phi[0] / peak, equation.BoundStates.Mass(omega) / mass];
        Assert.All(ratios, ratio => Assert.Equal(1, ratio, 1e-7));
    }

    [Fact]
    public void AFlatTopIsReachedFromAnEasierFrequency()
    {
        var solver = new BoundStateSolver(new FormulaLaw(Formula.Parse(CubicQuintic)), 1);
        Assert.Equal(1.565975, solver.Continue(solver.FromScratch(1.3)!, 1.45)!.Phi[0], 2e-7);
    }

    /// <summary>On the line, φ² = 2ω / (1 + √(1 − 2ω/3)·cosh(2√ω·r)).</summary>
    [Theory]
    [InlineData(0.003)]
    [InlineData(0.777)]
    [InlineData(1.45)]
    [InlineData(1.499)]
    public void TheCubicQuinticFamilyAndItsDerivativesMatchTheClosedForm(double omega)
    {
        Equation equation = For(CubicQuintic, 1, omega);
        double e = 1e-3 * Math.Min(omega, 1.5 - omega);
        foreach (double r in (double[])[0, 0.013, 0.9, 2.7, 11, 1e4])
        {
            Profile profile = At(equation, omega, r);
            Assert.Equal(Phi(omega, r), profile.Phi[0], 1e-9);
            Assert.Equal((Phi(omega, r + 1e-5) - Phi(omega, r - 1e-5)) / 2e-5, profile.PhiR[0], 1e-8);
            Assert.Equal((Phi(omega + e, r) - Phi(omega - e, r)) / 2, e * profile.PhiOmega[0], 1e-9);
            Assert.Equal(Phi(omega + e, r) - (2 * Phi(omega, r)) + Phi(omega - e, r), e * e * profile.PhiOmegaOmega[0], 1e-11);
        }

        static double Phi(double w, double r) => Math.Sqrt(2 * w / (1 + (Math.Sqrt(1 - (2 * w / 3)) * Math.Cosh(2 * Math.Sqrt(w) * r))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void APowerInDisguiseGetsThePowersProfile(int dimension)
    {
        Profile power = At(For("3*rho^0.6", dimension, 2.2), 2.2, 0.8);
        Profile disguised = At(For("3*exp(0.6*log(rho))", dimension, 2.2), 2.2, 0.8);
        Assert.Equal(power.Phi[0], disguised.Phi[0], 1e-9);
        Assert.Equal(power.PhiR[0], disguised.PhiR[0], 1e-8);
        Assert.Equal(power.PhiOmega[0], disguised.PhiOmega[0], 1e-8);
        Assert.Equal(power.PhiOmegaOmega[0], disguised.PhiOmegaOmega[0], 1e-6);
    }

    [Theory]
    [InlineData(CubicQuintic, 1, 1.5, "must be below 1.5")]
    [InlineData(Saturable, 2, 4.1, "must be below 4")]
    [InlineData("-rho/(1+rho)", 1, 1, "never focuses")]
    [InlineData("2 + rho", 1, 1, "above beta(0) = 2")]
    [InlineData("rho^2", 3, 1, "a power below 2")]
    [InlineData("log(rho) + rho", 1, 1, "no finite value at rho = 0")]
    public void WhereThereIsNoSolitonItSaysWhy(string beta, int dimension, double omega, string why) =>
        Assert.Contains(why, Assert.Throws<OutcomeException>(() => For(beta, dimension, omega)).Message);

    [Fact]
    public void EveryFunctionIsDifferentiated() => Assert.All(Function.ByName.Keys, name =>
    {
        var function = new RealFunction(Formula.Parse($"{name}(rho^2 + {(name == "acosh" ? 1.2 : 0.2)})/(1 + rho)^rho"));
        double[] values = [0.4 - 1e-4, 0.4, 0.4 + 1e-4];
        var jets = new Jet[3];
        function.Differentiate(values, jets);
        function.Evaluate(values, values);

        Assert.Equal(values[1], jets[1].Value, 1e-14);
        Assert.Equal((values[2] - values[0]) / 2e-4, jets[1].First, 1e-6);
        Assert.Equal((values[2] - (2 * values[1]) + values[0]) / 1e-8, jets[1].Second, 1e-5);
    });

    private static Equation For(string beta, int dimension, double omega) =>
        Equation.For(new Model { Beta = Formula.Parse(beta), Dimension = dimension }, omega);

    private static Profile At(Equation equation, double omega, double radius)
    {
        var profile = new Profile(1);
        equation.BoundStates.Sample(omega, [radius], profile);
        return profile;
    }
}
