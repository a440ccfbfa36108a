using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Takes a wave down to its minimum of the energy while its mesh follows it, or finds that it collapses or spreads.</summary>
internal static class Relaxation
{
    // Each round halves elements, adds one, or takes a dozen steps. The search gives up after this many rounds, or when their meshes
    // add up to this many nodes, which takes seconds on one axis and minutes on several.
    private const int MostRounds = 200;
    private const int MostWorkOnOneAxis = 60_000;
    private const int MostWorkOnSeveral = 8_000_000;

    // A wave whose kinetic energy has risen by this factor is collapsing.
    private const double CollapsedBy = 1e4;

    // A wave that is still unbound in a box this many times its well's width is spreading. Several axes cannot afford as many elements.
    private const double SpreadOnOneAxis = 1e6;
    private const double SpreadOnSeveral = 300;

    // A ground state has no nodes, so ψ is made positive if it dips below zero by this many tolerances.
    private const double Dip = 30;

    /// <exception cref="OutcomeException">There is no minimum nearby, or it cannot be resolved.</exception>
    public static TrialState Settle(TrialState state, double tolerance)
    {
        Trap trap = state.Mesh.Trap;
        double narrowest = trap.Wells[0].Widths.Map(width => width > 0 ? 1 / width : 0).Largest();
        double mostKinetic = CollapsedBy * Math.Max(state.Kinetic, narrowest * narrowest);
        int work = state.Mesh.Axes.Length == 1 ? MostWorkOnOneAxis : MostWorkOnSeveral;
        for (int round = 0; round < MostRounds && work > 0 && double.IsFinite(state.Omega); round++, work -= state.Mesh.Size)
        {
            (state, bool converged) = Descent.From(state, tolerance);
            bool bound = state.Omega + trap.FarLevel > 0;
            if (!bound && FillsAVastBox(state, converged))
            {
                throw new OutcomeException(Status.Failed, NoGroundState.Spreads);
            }

            // Collapse is judged on the better mesh, since one that is too coarse can feign it.
            ElementMesh? better = MeshAdaptation.Improved(state, tolerance, mayGrow: true);
            state = better is null ? state : state.On(better);
            bool canCollapse = state.Beta[state.PeakNode] > 0 && state.Law.CanCollapse(trap.Symmetry.Dimension);
            if (canCollapse && (state.Kinetic > mostKinetic || HasPassedTheBarrier(state)))
            {
                // Very near the critical mass a wave may come to rest on each mesh in turn, held by that mesh's error.
                throw converged && state.Law is PowerLaw && !HasPassedTheBarrier(state)
                    ? new OutcomeException(
                        Status.Unresolved, "the mass is too near the critical mass to tell whether a ground state exists")
                    : new OutcomeException(Status.Failed, NoGroundState.Collapses);
            }

            if (better is null && state.Psi.Min() < -Dip * tolerance * state.Height)
            {
                state = state.With(Array.ConvertAll(state.Psi, Math.Abs));
            }
            else if (better is null && converged)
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

    private static bool FillsAVastBox(TrialState state, bool converged) =>
        (converged ? state.Mesh.Axes.Max(axis => axis.Edges[^1] - axis.Edges[0]) : state.Moments.Max(moment => moment.Spread))
        > (state.Mesh.Axes.Length == 1 ? SpreadOnOneAxis : SpreadOnSeveral) * state.Mesh.Trap.Wells[0].Widths.Largest();
}
