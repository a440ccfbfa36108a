using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>Turns the solitons that a problem's runs have found into its <see cref="FinalState"/>.</summary>
internal static class FinalStateTable
{
    /// <summary>The final state, or null if a box broke down before it told anything of its solitons.</summary>
    public static FinalState? Of(SolitonGroup[] groups, double? initialMass, SolverSettings solver)
    {
        if (initialMass - (groups[0].First.Balance?.LostMass ?? 0) is not { } total || groups.Any(IsUnknown))
        {
            return null;
        }

        Outcome first = groups[0].Row(groups[0].Members[0]);
        OutgoingSoliton[] all = [.. groups.SelectMany(group => group.Solitons)
            .Select(found => Entry(found, solver, first.PartitionError?.Trapped ?? 0)).OfType<OutgoingSoliton>()];
        OutgoingSoliton[] listed =
            [.. all.Where(soliton => soliton.Mass >= solver.Smallest * total).OrderByDescending(soliton => soliton.Mass)];

        // What the layers have absorbed and the boxes still hold differs from the initial mass by the drift across the steps.
        double drift = groups.Sum(group => group.InitialMass * group.First.Balance?.MassDrift) ?? 0;
        double error = listed.Sum(soliton => soliton.MassError) + Math.Abs(drift) + (1e-13 * total)
            + (first.Balance?.LostMassError ?? 0);
        error = Math.Max(error, first.Status == Status.Dispersed ? first.Balance?.RadiatedMassError ?? 0 : 0);
        return new FinalState(listed, FateOf(listed, all, first, solver.Tolerance), total
            + drift - listed.Sum(soliton => soliton.Mass), error);
    }

    private static bool IsUnknown(SolitonGroup group) => group.First.Status switch
    {
        Status.Failed or Status.Collapsed => true,
        Status.Unresolved => group.First.Limits is null,
        _ => false,
    };

    private static Fate? FateOf(OutgoingSoliton[] listed, OutgoingSoliton[] all, Outcome first, double tolerance)
    {
        return listed.Any(other => !TravelTogether(listed[0], other)) ? Fate.Split
            : listed is [var largest, ..] ? largest.Fate
            : first.Partition is not var (reflected, trapped, transmitted) ? all.MaxBy(soliton => soliton.Mass)?.Fate
            : trapped > Math.Max(reflected, transmitted) ? Fate.Trapped
            : reflected > transmitted ? Fate.Reflected
            : Fate.Transmitted;

        bool TravelTogether(OutgoingSoliton one, OutgoingSoliton other) => one.Fate == other.Fate
            && (one.Limits.Velocity - other.Limits.Velocity).Largest()
                <= (one.Limits.VelocityError + other.Limits.VelocityError).Largest() + (one.Fate == Fate.Bound ? tolerance : 0)
            && (one.Fate != Fate.Free || (one.Status, other.Status) is (Status.Steady, Status.Steady) || one == other);
    }

    /// <summary>A soliton's row, or null if the run that sought it found that there is none.</summary>
    /// <param name="found">The soliton.</param>
    /// <param name="solver">The settings.</param>
    /// <param name="leak">How much mass may yet leave the potential. A trapped state that has not settled may lose it all.</param>
    private static OutgoingSoliton? Entry(FoundSoliton found, SolverSettings solver, double leak)
    {
        (Part part, Outcome? run, bool isRead) = (found.Best, found.Run?.Outcome, found.IsFromScattering(solver.Tolerance));
        Limits? known = found.Limits(solver.Tolerance);
        if (known is null && run is null && found is { WasSought: true, Failure: null })
        {
            return null;
        }

        // What is in the potential when the time runs out may only be crossing it, unless a run has seen it stay.
        Fate? fate = part.IsTrapped && run?.TrappedMassError is null && solver.MaxTime <= part.Time ? null : found.EndsAs;
        Limits limits = known ?? part.RoughLimits!;
        Part weighed = isRead && part.Limits != known ? found.Part : part;
        (Status status, string? reason) =
            isRead && limits.WorstError() <= solver.Tolerance ? (Status.Steady, null)
            : isRead ? (Status.Unsettled, "it had not left the potential far enough behind to be read to the tolerance; raise max_time")
            : run is not null ? (run.Status, run.Reason)
            : found.Failure is { } failure ? (Status.Unresolved, $"the run that followed it broke down: {failure}")
            : (Status.Unsettled, "it did not part from the others, so it could not be followed alone");
        double massError = known is null ? weighed.Mass : weighed.MassError + (Math.Abs(weighed.MassPerOmega) * limits.OmegaError);
        massError = part.IsTrapped && status != Status.Steady ? Math.Max(massError, Math.Min(leak, weighed.Mass)) : massError;
        return new OutgoingSoliton(fate, status, weighed.Mass, massError, limits, isRead ? LimitSource.Scattering : LimitSource.Simulation)
        {
            Reason = reason,
            Oscillation = run?.Oscillation,
        };
    }
}
