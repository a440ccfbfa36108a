using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>A model made ready for computing, near one frequency.</summary>
/// <param name="Dimension">The dimension of space.</param>
/// <param name="Nonlinearity">β.</param>
/// <param name="BoundStates">Its solitons.</param>
/// <param name="Critical">
/// Whether ⟨φ, ∂φ/∂ω⟩ is so near zero that the paper's first two orthogonality conditions are singular. They are then
/// replaced by ⟨R₁, ∂φ/∂ω⟩ = 0 and ⟨R₂, φ⟩ = 0.
/// </param>
internal sealed record Equation(int Dimension, Nonlinearity Nonlinearity, BoundStateFamily BoundStates, bool Critical)
{
    private const double CriticalMassExponent = 0.05;

    public static Equation For(Model model, double omega)
    {
        if (model.Dimension != 1 || !PowerLaw.TryMatch(model.Beta, out PowerLaw? law))
        {
            throw new OutcomeException(Status.Failed, "only a power, beta = lambda*rho^m, in one dimension can be solved");
        }

        var family = new SechFamily(law);
        if (!family.Exists(omega) || !double.IsNormal(family.Mass(omega)))
        {
            throw new OutcomeException(
                Status.Failed,
                $"no soliton exists at omega0 = {omega:G6} for beta = {law.Coefficient:G6}*rho^{law.Exponent:G6}; "
                + "omega0, the factor and the power must all be positive");
        }

        return new Equation(model.Dimension, law, family, Math.Abs(family.MassExponent(omega)) < CriticalMassExponent);
    }
}
