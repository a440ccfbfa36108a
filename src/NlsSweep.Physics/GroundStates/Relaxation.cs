using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Takes a wave down to its minimum of the energy while its mesh follows it, or finds that it collapses or spreads.</summary>
internal static class Relaxation
{
    // Each round halves elements, adds one, or takes a dozen steps. The hardest tests need about forty.
    private const int MostRounds = 200;

    // Newton's method converges so fast that a step this many tolerances long leaves less than one.
    private const double LastStep = 1;

    // A wave whose kinetic energy has risen by this factor is collapsing. At the critical power a minimum is that narrow only within
    // about 1e-8 of the critical mass.
    private const double CollapsedBy = 1e4;

    // A wave that is still unbound in a box this many times its well's width is spreading. Several axes cannot afford as many elements.
    private const double SpreadOnOneAxis = 1e7;
    private const double SpreadOnSeveral = 1e3;

    // A ground state has no nodes, so ψ is made positive if it dips below zero by this many tolerances.
    private const double Dip = 30;

    /// <exception cref="OutcomeException">There is no minimum nearby, or it cannot be resolved.</exception>
    public static TrialState Settle(TrialState state, double tolerance)
    {
        Trap trap = state.Mesh.Trap;
        double narrowest = trap.Wells[0].Widths.Map(width => width > 0 ? 1 / width : 0).Largest();
        double mostKinetic = CollapsedBy * Math.Max(state.Kinetic, narrowest * narrowest);
        for (int round = 0; round < MostRounds && double.IsFinite(state.Omega); round++)
        {
            (state, bool converged) = Descent.From(state, LastStep * tolerance);
            if (state.Law.CanCollapse(trap.Symmetry.Dimension) && (state.Kinetic > mostKinetic || HasPassedTheBarrier(state)))
            {
                throw new OutcomeException(Status.Failed, NoGroundState.Collapses);
            }

            bool bound = state.Omega + trap.FarLevel > 0;
            if (!bound && converged && FillsAVastBox(state))
            {
                throw new OutcomeException(Status.Failed, NoGroundState.Spreads);
            }

            if (MeshAdaptation.Improved(state, tolerance, mayGrow: true) is { } mesh)
            {
                state = state.On(mesh);
            }
            else if (state.Psi.Min() < -Dip * tolerance * state.Height)
            {
                state = state.With(Array.ConvertAll(state.Psi, Math.Abs));
            }
            else if (converged)
            {
                return bound && state.Mean(state.Mesh.Potential) < trap.FarLevel
                    ? state
                    : throw new OutcomeException(Status.Failed, NoGroundState.Escapes);
            }
        }

        throw new OutcomeException(Status.Unresolved, "the search for the ground state does not settle");
    }

    /// <summary>Under a power that can collapse, a wave with ∫F above ∫|∇ψ|² loses ever more energy as it shrinks.</summary>
    private static bool HasPassedTheBarrier(TrialState state) =>
        state.Law is PowerLaw power && state.Mean(state.Beta) / (power.Exponent + 1) > state.Kinetic;

    private static bool FillsAVastBox(TrialState state) =>
        state.Moments.Max(moment => moment.Spread)
        > (state.Mesh.Axes.Length == 1 ? SpreadOnOneAxis : SpreadOnSeveral) * state.Mesh.Trap.Wells[0].Widths.Largest();
}
