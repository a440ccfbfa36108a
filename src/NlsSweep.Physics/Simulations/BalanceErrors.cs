using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;

namespace NlsSweep.Physics.Simulations;

/// <summary>Gives the masses of a run's soliton and radiation their errors, which follow from that of ω.</summary>
internal static class BalanceErrors
{
    public static Balance? Of(Outcome outcome, PreparedProblem problem)
    {
        Equation equation = problem.Equation;
        if (outcome.Balance is not { SolitonMass: { } mass } balance)
        {
            return outcome.Balance;
        }

        double? error = (outcome.Status, outcome.Census?.Followed, outcome.Limits, outcome.End) switch
        {
            (Status.Dispersed, _, _, _) => 0,
            (Status.Steady or Status.Unsettled, { IsTrapped: true } part, _, _) => part.MassError + Math.Abs(part.Mass - mass),
            (Status.Steady, _, { } limits, _) => Within(limits.Omega, limits.OmegaError),
            (Status.Unsettled, _, { } limits, { } end) => Within(end.Omega, limits.OmegaError + Math.Abs(end.Omega - limits.Omega)),
            (Status.Unsettled, _, _, _) => mass,
            (Status.Finished, _, _, { } end) => Within(end.Omega, outcome.EndError),
            _ => null,
        };
        double drift = Math.Abs(balance.MassDrift * outcome.InitialMass ?? 0) + (balance.LostMassError ?? 0);

        // With no soliton's error to cover it, that of the sampled initial mass counts. The last pass has a tenth of the accuracy.
        double sampling = outcome.Status == Status.Dispersed ? 0.2 * problem.Accuracy.Relative * outcome.InitialMass ?? 0 : 0;
        return balance with { SolitonMassError = error, RadiatedMassError = error + drift + sampling };

        double? Within(double omega, double? omegaError)
        {
            (BoundStateFamily family, double own) = (equation.BoundStates, omega - equation.Nonlinearity.Offset);
            return family.Exists(own) ? mass * ((Math.Abs(family.MassExponent(own) / own) * omegaError) + family.MassAccuracy) : mass;
        }
    }
}
