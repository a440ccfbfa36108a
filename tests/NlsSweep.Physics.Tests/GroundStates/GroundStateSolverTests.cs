using MathNet.Numerics.RootFinding;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.GroundStates;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.GroundStates;

public sealed class GroundStateSolverTests
{
    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-7)]
    [InlineData(1e-11)]
    public void ASechWellHoldsASech(double accuracy)
    {
        GroundStateSolver solver = Solver("2*rho", "-sech(x)^2", 1, accuracy);

        foreach (GroundState state in new[] { solver.OfMass(1), solver.OfFrequency(1) })
        {
            AssertIs(state, 1, x => 1 / Math.Cosh(x.X1) / Math.Sqrt(2), 10, 1, accuracy);
            Assert.Equal(1, state.Mass, 2 * accuracy);
            Assert.Equal(0, state.At(new(1e3)));
        }
    }

    [Theory]
    [InlineData("(x - 300)^2", 300, 1, 0, 0)]
    [InlineData("1e12*(x - 300)^2", 300, 1e6, 0, 0)]
    [InlineData("1e-12*(x - 300)^2", 300, 1e-6, 0, 0)]
    [InlineData("(x1 - 300)^2 + x2^2", 300, 1, 1, 0)]
    [InlineData("(x1 + 2)^2 + 1e4*x2^2", -2, 1, 100, 0)]
    [InlineData("x1^2 + x2^2 + x3^2", 0, 1, 1, 1)]
    [InlineData("(x1 - 300)^2 + 4*x2^2 + 81*x3^2", 300, 1, 2, 9)]
    public void ALinearHarmonicTrapHoldsAGaussian(string potential, double centre, double k1, double k2, double k3)
    {
        double[] rates = [.. new[] { k1, k2, k3 }.Where(rate => rate > 0)];

        GroundState state = Solver("0", potential, rates.Length, 1e-8).OfMass(1);

        AssertIs(state, -rates.Sum(), Gaussian, 3 / Math.Sqrt(rates.Max()), rates.Length, 1e-8);
        Assert.Equal(0, (state.Peak - new SpaceVector(centre)).Length() * Math.Sqrt(k1), 1e-8);

        double Gaussian(SpaceVector x) => rates
            .Select((rate, axis) => Math.Pow(rate / Math.PI, 0.25) * Math.Exp(-rate * Math.Pow((x - new SpaceVector(centre))[axis], 2) / 2))
            .Aggregate((a, b) => a * b);
    }

    [Fact]
    public void ATrapNeedNotLieAlongTheAxes()
    {
        GroundState state = Solver("0", "(x1 + x2 - 3)^2/2 + 9*(x1 - x2)^2/2", 2, 1e-9).OfMass(Math.PI / Math.Sqrt(3));

        AssertIs(state, -4, x => Math.Exp(-(Math.Pow(x.X1 + x.X2 - 3, 2) + (3 * Math.Pow(x.X1 - x.X2, 2))) / 4), 3, 2, 1e-9);
        Assert.Equal(0, (state.Peak - new SpaceVector(1.5, 1.5)).Length(), 1e-6);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 0.2501)]
    [InlineData(0.01, 9)]
    public void ADeltaWellHoldsAPeakedSech(double q, double omega)
    {
        var solver = new GroundStateSolver(Law("2*rho"), Potential("0", 1), 1e-9) { Deltas = [(3, -q)] };
        double root = Math.Sqrt(omega);

        foreach (GroundState state in new[] { solver.OfMass((2 * root) - q), solver.OfFrequency(omega) })
        {
            AssertIs(state, omega, x => root / Math.Cosh((root * Math.Abs(x.X1 - 3)) + Math.Atanh(q / (2 * root))), 10, 1, 1e-9);
            Assert.Equal(3, state.Peak.X1);
        }
    }

    [Fact]
    public void TwoUnequalDeltasShareALinearState()
    {
        GroundState state = new GroundStateSolver(Law("0"), Potential("0", 1), 1e-11) { Deltas = [(-1, -1), (1, -2)] }.OfMass(1);

        double kappa = Bisection.FindRoot(k => (((2 * k) - 1) * ((2 * k) - 2)) - (2 * Math.Exp(-4 * k)), 1, 2, 1e-15);
        Assert.Equal(kappa * kappa, state.Omega, 1e-11);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(1e-3)]
    [InlineData(1e4)]
    public void ALinearSquareWellHoldsACosineWithTails(double depth)
    {
        string well = $"{depth}*(sign(x - 3) - sign(x - 1))/2";
        double k = Bisection.FindRoot(k => k - (Math.Sqrt(depth) * Math.Cos(k)), 0, Math.PI / 2, 1e-15 * Math.Max(1, depth), 200);
        double kappa = depth > 1 ? Math.Sqrt(depth - (k * k)) : k * Math.Tan(k);

        GroundState state = new GroundStateSolver(Law("0"), Potential(well, 1), 1e-9) { Jumps = [1, 3] }.OfMass(1 + (1 / kappa));

        AssertIs(state, kappa * kappa, x => Shape(Math.Abs(x.X1 - 2)), 3, 1, 1e-9);

        double Shape(double y) => y < 1 ? Math.Cos(k * y) : Math.Cos(k) * Math.Exp(-kappa * (y - 1));
    }

    /// <summary>A·exp(−a·r²/2) solves the equation with β = b·log ρ and V = r² if a² = ab + 1, and has ω = 2b·log A − d·a.</summary>
    [Theory]
    [InlineData("x^2", 1, 3)]
    [InlineData("x1^2 + x2^2", 2, 1e-4)]
    [InlineData("x1^2 + x2^2 + x3^2", 3, 50)]
    public void AHarmonicTrapHoldsAGausson(string potential, int dimension, double height)
    {
        var solver = new GroundStateSolver(new Logarithm(1.5), Potential(potential, dimension), 1e-9);
        double omega = (3 * Math.Log(height)) - (2 * dimension);
        double mass = height * height * Math.Pow(Math.PI / 2, dimension / 2.0);

        foreach (GroundState state in new[] { solver.OfMass(mass), solver.OfFrequency(omega) })
        {
            AssertIs(state, omega, x => height * Math.Exp(-x.Dot(x)), 4, dimension, 1e-9);
        }
    }

    /// <summary>Thomas and Fermi's density is μ − V. The masses are its integrals for μ = 1000.</summary>
    [Theory]
    [InlineData("x^2", 1, 42163.70)]
    [InlineData("x1^2 + x2^2", 2, 1570796)]
    [InlineData("x1^2 + x2^2 + x3^2", 3, 52984470)]
    public void AHeavyDefocusingWaveFillsItsTrap(string potential, int dimension, double mass)
    {
        GroundState state = Solver("-rho", potential, dimension, 1e-7).OfMass(mass);

        Assert.Equal(-1000, state.Omega, 0.1);
        Assert.Equal(900, Math.Pow(state.At(new(10)), 2), 0.1);
    }

    /// <summary>For ½Δ and V = r²/2 it is 0.575, of which Roberts et al. (Phys. Rev. Lett. 86, 4211) quote the digits 0.574.</summary>
    [Fact]
    public void AnAttractiveCondensateCollapsesAboveItsCriticalMass()
    {
        GroundStateSolver solver = Solver("4*pi*rho", "(x1^2 + x2^2 + x3^2)/4", 3, 1e-7);

        Assert.InRange(solver.OfMass(0.5747 / Math.Pow(0.5, 1.5)).Omega, -1.5, 0);
        AssertNone("mass", "collapses", () => solver.OfMass(0.5753 / Math.Pow(0.5, 1.5)));
        AssertNone("omega0", "do not reach", () => solver.OfFrequency(1));
    }

    /// <summary>In the plane the critical mass is that of Townes's soliton, 11.7009, in any trap.</summary>
    [Theory]
    [InlineData("x1^2 + x2^2")]
    [InlineData("x1^2 + 3*x2^2")]
    public void InThePlaneTheCriticalMassIsTowness(string potential)
    {
        GroundStateSolver solver = Solver("rho", potential, 2, 1e-6);

        Assert.True(solver.OfMass(11.695).Omega > 10);
        AssertNone("mass", "collapses", () => solver.OfMass(11.705));
    }

    [Fact]
    public void ADoubleWellLosesItsSymmetryOnlyUnderEnoughFocusing()
    {
        const string wells = "(x^2 - 4)^2/4";
        GroundState light = Solver("2*rho", wells, 1, 1e-9).OfMass(1e-3);
        GroundState heavy = Solver("2*rho", wells, 1, 1e-9).OfMass(2);
        GroundState repelled = Solver("-2*rho", wells, 1, 1e-9).OfMass(2);

        Assert.Equal(1, light.At(new(-2)) / light.At(new(2)), 1e-8);
        Assert.InRange(heavy.At(new(-2)) / heavy.At(new(2)), 0, 0.05);
        Assert.Equal(1, repelled.At(new(-2)) / repelled.At(new(2)), 1e-8);
    }

    /// <summary>Under β = −2ρ, the well −4·sech²x holds sech x with ω = 1. Half of each mass goes into either well.</summary>
    [Fact]
    public void ADefocusingWaveFillsWellsThatLieFarApart()
    {
        GroundState state = Solver("-2*rho", "-4*sech(x - 300)^2 - 16*sech(2*x)^2", 1, 1e-8).OfFrequency(1);

        Assert.Equal(1, state.At(new(300)), 1e-8);
        Assert.True(state.At(default) > 1);
    }

    [Fact]
    public void ALinearWaveFindsTheSlightlyDeeperOfTwoWells()
    {
        GroundState state = Solver("0", "-2*sech(x - 40)^2 - 2.00001*sech(x + 40)^2", 1, 1e-7).OfMass(2);

        Assert.Equal(1, state.At(new(-40)), 1e-5);
        Assert.Equal(0, state.At(new(40)), 1e-7);
    }

    [Fact]
    public void WellsThatRoundingErrorsAloneTellApartAreUnresolved()
    {
        GroundStateSolver solver = Solver("0", "-sech(x - 30)^2 - sech(x + 30)^2 - sech(x + 200)^2", 1, 1e-7);

        Assert.Equal(Status.Unresolved, Assert.Throws<OutcomeException>(() => solver.OfMass(1)).Status);
    }

    [Fact]
    public void ANarrowBarrierActsAsADelta()
    {
        GroundState barrier = Solver("2*rho", "x^2 + 1e5*exp(-1e10*(x - 0.5)^2)", 1, 1e-7).OfMass(1);
        var solver = new GroundStateSolver(Law("2*rho"), Potential("x^2", 1), 1e-7) { Deltas = [(0.5, Math.Sqrt(Math.PI))] };
        GroundState delta = solver.OfMass(1);

        AssertIs(barrier, delta.Omega, delta.At, 4, 1, 2e-5);
    }

    /// <summary>The well −s(s + 1)·sech²x holds sechˢx with ω = s².</summary>
    [Fact]
    public void AShallowWellHoldsALongTail()
    {
        GroundState state = Solver("0", "-0.001001*sech(x)^2", 1, 1e-9).OfMass(1);

        Assert.Equal(1, state.Omega / 1e-6, 1e-9);
        Assert.Equal(Math.Pow(2, 0.001) * Math.Exp(-5), state.At(new(5000)) / state.At(default), 1e-9);
    }

    [Theory]
    [InlineData("2*rho", "sech(x)^2", 1, 1, "no well")]
    [InlineData("2*rho", "0", 1, 1, "no well")]
    [InlineData("2*rho", "x/100 - sech(x)^2", 1, 1, "no well")]
    [InlineData("-2*rho", "-sech(x)^2", 1, 5, "spreads")]
    [InlineData("0", "-exp(-x1^2 - x2^2 - x3^2)", 3, 1, "spreads")]
    [InlineData("rho^2", "x^2", 1, 2.73, "collapses")]
    public void SomeMassesHaveNoGroundState(string beta, string potential, int dimension, double mass, string cause) =>
        AssertNone("mass", cause, () => Solver(beta, potential, dimension, 1e-7).OfMass(mass));

    [Theory]
    [InlineData("2*rho", "x^2", -1.01, "do not reach")]
    [InlineData("-2*rho", "x^2", -0.99, "do not reach")]
    [InlineData("-2*rho", "-sech(x)^2", -0.1, "do not reach")]
    [InlineData("rho/(1 + rho)", "x^2", 0.1, "do not reach")]
    [InlineData("0", "x^2", -1, "give the mass")]
    public void SomeFrequenciesHaveNoGroundState(string beta, string potential, double omega, string cause) =>
        AssertNone("omega0", cause, () => Solver(beta, potential, 1, 1e-7).OfFrequency(omega));

    /// <summary>Under β = −2ρ, a delta well holds at most its own strength of mass.</summary>
    [Fact]
    public void ADeltaWellHoldsALimitedDefocusingMass()
    {
        var solver = new GroundStateSolver(Law("-2*rho"), Potential("0", 1), 1e-7) { Deltas = [(0, -1)] };

        Assert.Equal(1, solver.OfMass(0.999).Omega / 0.25e-6, 1e-7);
        AssertNone("mass", "spreads", () => solver.OfMass(1.001));
    }

    private static Nonlinearity Law(string beta) =>
        PowerLaw.TryMatch(Formula.Parse(beta), out PowerLaw? power) ? power : new FormulaLaw(Formula.Parse(beta));

    private static Potential Potential(string formula, int dimension) =>
        new(new Model { Dimension = dimension, Potential = Formula.Parse(formula) }, default, position => position);

    private static GroundStateSolver Solver(string beta, string potential, int dimension, double accuracy) =>
        new(Law(beta), Potential(potential, dimension), accuracy);

    private static void AssertIs(
        GroundState state, double omega, Func<SpaceVector, double> psi, double reach, int dimension, double accuracy)
    {
        IEnumerable<SpaceVector> points = Enumerable.Range(0, 1000)
            .Select(j => state.Peak + SpaceVector.From(dimension, axis => reach * j / 500 * Math.Sin(j * Math.Sqrt(axis + 2))));

        Assert.Equal(1, state.Omega / omega, accuracy);
        Assert.InRange(points.Max(x => Math.Abs(state.At(x) - psi(x))) / psi(state.Peak), 0, accuracy);
    }

    private static void AssertNone(string given, string cause, Func<GroundState> solve)
    {
        OutcomeException exception = Assert.Throws<OutcomeException>(solve);

        Assert.StartsWith($"no ground state exists at this {given}: ", exception.Message);
        Assert.Contains(cause, exception.Message);
        Assert.Equal(Status.Failed, exception.Status);
    }

    /// <summary>β = b·log ρ.</summary>
    private sealed class Logarithm(double b) : Nonlinearity
    {
        public override void Evaluate(ReadOnlySpan<double> density, Span<double> beta)
        {
            for (int j = 0; j < density.Length; j++)
            {
                beta[j] = b * Math.Log(density[j] + Tiny);
            }
        }

        public override void Differentiate(ReadOnlySpan<double> density, Span<Jet> beta)
        {
            for (int j = 0; j < density.Length; j++)
            {
                double rho = density[j] + Tiny;
                beta[j] = new Jet(b * Math.Log(rho), b / rho, -b / (rho * rho));
            }
        }

        public override double SumOfPrimitive(ReadOnlySpan<double> density, ReadOnlySpan<double> masses) =>
            density.ToArray().Zip(masses.ToArray(), (rho, mass) => b * mass * (Math.Log(rho + Tiny) - 1)).Sum();

        public override double Rate(double peakDensity) => b;

        public override bool CanCollapse(int dimension) => false;
    }
}
