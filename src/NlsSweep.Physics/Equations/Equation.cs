using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Equations;

/// <summary>A model made ready for computing, near one frequency.</summary>
/// <param name="Model">The model.</param>
/// <param name="Nonlinearity">β.</param>
/// <param name="BoundStates">Its solitons.</param>
/// <param name="Critical">
/// Whether ⟨φ, ∂φ/∂ω⟩ is so near zero that the paper's first two orthogonality conditions are singular. They are then
/// replaced by ⟨R₁, ∂φ/∂ω⟩ = 0 and ⟨R₂, φ⟩ = 0.
/// </param>
internal sealed record Equation(Model Model, Nonlinearity Nonlinearity, BoundStateFamily BoundStates, bool Critical)
{
    private const double CriticalMassExponent = 0.05;

    public int Dimension => Model.Dimension;

    /// <summary>The model wherever the potential does not act.</summary>
    public Model FreeModel => Model with { Potential = Formula.Of(0) };

    /// <summary>λ, for an equation that is integrable away from its potential.</summary>
    public double CubicCoefficient => PowerLaw.CubicCoefficientOf(Model.Beta)!.Value;

    /// <summary>Whether β is a power so high that every free soliton collapses or disperses.</summary>
    public bool HasOnlyUnstableSolitons => Nonlinearity is PowerLaw law && law.CanCollapse(Dimension);

    /// <summary>
    /// Whether a free soliton keeps a mark of stray radiation. A cubic one lets it pass, and beyond one dimension it thins out too fast.
    /// </summary>
    public bool FeelsRadiation => Dimension == 1 && !FreeModel.Has(EquationProperties.Integrable);

    /// <param name="model">The model.</param>
    /// <param name="omega0">The frequency as typed, with β(0) in it.</param>
    /// <exception cref="OutcomeException">No soliton exists there.</exception>
    public static Equation For(Model model, double omega0)
    {
        Nonlinearity law = PowerLaw.TryMatch(model.Beta, out PowerLaw? power) ? power : new FormulaLaw(model.Beta);
        if (!double.IsFinite(law.Offset))
        {
            throw new OutcomeException(Status.Failed, "beta has no finite value at rho = 0, where the wave dies away");
        }

        BoundStateFamily family = BoundStateFamily.For(model.Beta, law, model.Dimension);
        double omega = omega0 - law.Offset;
        if (family.Exists(omega) && double.IsNormal(family.Mass(omega)))
        {
            return new Equation(model, law, family, Math.Abs(family.MassExponent(omega)) < CriticalMassExponent);
        }

        string? why = power is not null
            ? $"beta = {power.Coefficient:G6}*rho^{power.Exponent:G6} needs a positive factor and power"
                + (model.Dimension == 3 ? ", and in three dimensions a power below 2" : "")
            : family.Ceiling == 0 ? "this beta never focuses"
            : omega <= 0 ? $"omega0 must be above beta(0) = {law.Offset}"
            : omega >= family.Ceiling * (1 - 1e-9) ? $"with this beta, omega0 must be below {family.Ceiling + law.Offset:G6}"
            : null;
        throw new OutcomeException(Status.Failed, why is null
            ? $"no soliton was found at omega0 = {omega0}: either none exists, or it is too wide or steep to solve; try another omega0"
            : $"no soliton exists at omega0 = {omega0}: {why}");
    }

    /// <summary>The radius at which the soliton has fallen by this many factors of e.</summary>
    public double Extent(double omega, double decays) => BoundStates.Plateau(omega) + (decays / Math.Sqrt(omega));

    /// <summary>Whether the soliton's mass fails to rise with ω, so that the least disturbance makes it collapse or disperse.</summary>
    public bool IsUnstable(double omega) => !(BoundStates.MassExponent(omega) > 0);
}
