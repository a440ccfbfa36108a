using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Equations;

/// <summary>A model made ready for computing, near one frequency.</summary>
/// <param name="Model">The model.</param>
/// <param name="Beta">Its β at one place and time, by whose solitons the wave is described.</param>
/// <param name="Nonlinearity">The same, for computing.</param>
/// <param name="BoundStates">Its solitons.</param>
/// <param name="Critical">
/// Whether ⟨φ, ∂φ/∂ω⟩ is so near zero that the paper's first two orthogonality conditions are singular. They are then
/// replaced by ⟨R₁, ∂φ/∂ω⟩ = 0 and ⟨R₂, φ⟩ = 0.
/// </param>
internal sealed record Equation(Model Model, Formula Beta, Nonlinearity Nonlinearity, BoundStateFamily BoundStates, bool Critical)
{
    private const double CriticalMassExponent = 0.05;

    public int Dimension => Model.Dimension;

    /// <summary>The model wherever no potential, defect or drive acts.</summary>
    public Model FreeModel { get; } = new() { Dimension = Model.Dimension, Beta = Beta };

    /// <summary>λ, for an equation that is integrable away from its potential.</summary>
    public double CubicCoefficient => PowerLaw.CubicCoefficientOf(Beta)!.Value;

    /// <summary>Whether β has no solitons, or is a power so high that every free one collapses or disperses.</summary>
    public bool HasNoStableSolitons => BoundStates.IsEmpty || (Nonlinearity is PowerLaw law && law.CanCollapse(Dimension));

    /// <summary>
    /// Whether a free soliton keeps a mark of stray radiation. A cubic one lets it pass, and beyond one dimension it thins out too fast.
    /// </summary>
    public bool FeelsRadiation => Dimension == 1 && !FreeModel.Has(EquationProperties.Integrable);

    /// <param name="model">The model.</param>
    /// <param name="omega0">The frequency as typed, with β(0) in it.</param>
    /// <param name="position">Where the soliton starts, if β depends on that.</param>
    /// <exception cref="OutcomeException">No soliton exists there.</exception>
    public static Equation For(Model model, double omega0, SpaceVector position = default)
    {
        Formula beta = LocalTerm.AtStart(model.Beta, position);
        Nonlinearity law = Law(beta, (b, _) => omega0 - (LogarithmicLaw.OwnFrequency * b));
        BoundStateFamily family = BoundStateFamily.For(beta, law, model.Dimension);
        double omega = omega0 - law.Offset;
        if (family.Exists(omega) && double.IsNormal(family.Mass(omega)))
        {
            return new Equation(model, beta, law, family, IsCritical(family, omega));
        }

        string? why = law is PowerLaw power && !family.Exists(1)
            ? $"beta = {power.Coefficient:G6}*rho^{power.Exponent:G6} needs a positive factor and power"
                + (model.Dimension == 3 ? ", and in three dimensions a power below 2" : "")
            : family.Ceiling == 0 || law is LogarithmicLaw { Slope: < 0 } ? "this beta never focuses"
            : omega <= 0 ? $"omega0 must be above beta(0) = {law.Offset}"
            : omega >= family.Ceiling * (1 - 1e-9) ? $"with this beta, omega0 must be below {family.Ceiling + law.Offset:G6}"
            : null;
        throw new OutcomeException(Status.Failed, why is null
            ? $"no soliton was found at omega0 = {omega0}: either none exists, or it is too wide or steep to solve; try another omega0"
            : $"no soliton exists at omega0 = {omega0}: {why}");
    }

    /// <summary>The equation for a wave that need not hold a soliton, under a β that need not have any.</summary>
    /// <param name="model">The model.</param>
    /// <param name="beta">Its β at one place and time.</param>
    /// <param name="omega">About one over the wave's width squared.</param>
    /// <param name="peakDensity">Its largest |u|².</param>
    /// <exception cref="OutcomeException">β has no value where the wave vanishes.</exception>
    public static Equation Near(Model model, Formula beta, double omega, double peakDensity)
    {
        Nonlinearity law = Law(beta, (b, c) => (b * (Math.Log(peakDensity) - model.Dimension - LogarithmicLaw.OwnFrequency)) + c);
        BoundStateFamily family = BoundStateFamily.For(beta, law, model.Dimension);
        return (law is FormulaLaw ? family.Ceiling > 0 : family.Exists(1))
            ? new Equation(model, beta, law, family, family.Exists(omega) && IsCritical(family, omega))
            : new Equation(model, beta, law, new EmptyFamily(omega, peakDensity, model.Dimension), false);
    }

    /// <summary>The equation at time zero for a start in its standard form.</summary>
    /// <exception cref="OutcomeException">It is a soliton that does not exist.</exception>
    public static Equation ForStart(Model model, InitialState start) => start.Shape is { } shape
        ? ForField(model, start.Omega0, start.D0, shape.PeakDensity)
        : For(model, start.Omega0, start.D0);

    /// <summary>The same for a whole field with this peak, whose ω₀ only sets the scales.</summary>
    private static Equation ForField(Model model, double omega0, SpaceVector position, double peakDensity)
    {
        Formula beta = LocalTerm.AtStart(model.Beta, position);
        double omega = omega0 - Near(model, beta, 1, peakDensity).Nonlinearity.Offset;
        Equation equation = Near(model, beta, omega, peakDensity);
        return equation.BoundStates.IsEmpty || equation.BoundStates.Exists(omega) ? equation : For(model, omega0, position);
    }

    /// <summary>The radius at which the soliton has fallen by this many factors of e.</summary>
    public double Extent(double omega, double decays) => BoundStates.Plateau(omega) + (decays / Math.Sqrt(omega));

    /// <summary>Whether the soliton's mass fails to rise with ω, so that the least disturbance makes it collapse or disperse.</summary>
    public bool IsUnstable(double omega) => !(BoundStates.MassExponent(omega) > 0);

    private static bool IsCritical(BoundStateFamily family, double omega) => Math.Abs(family.MassExponent(omega)) < CriticalMassExponent;

    /// <param name="beta">β, in ρ alone.</param>
    /// <param name="offsetIfLogarithmic">The offset for b·log ρ + c.</param>
    private static Nonlinearity Law(Formula beta, Func<double, double, double> offsetIfLogarithmic) =>
        PowerLaw.TryMatch(beta, out PowerLaw? power) && power.Exponent > 0 ? power
        : new FormulaLaw(beta) is { Offset: var offset } law && double.IsFinite(offset) ? law
        : LogarithmicLaw.Match(beta) is var (b, c) ? new LogarithmicLaw(b, c, offsetIfLogarithmic(b, c))
        : throw new OutcomeException(
            Status.Failed, "beta has no finite value at rho = 0, where the wave dies away, and is not b*log(rho) + c");
}
