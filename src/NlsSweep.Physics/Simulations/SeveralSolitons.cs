using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>Joins the outcomes of a problem's solitons, and sees whether they could be followed apart.</summary>
internal static class SeveralSolitons
{
    public static Outcome Join(Problem problem, Outcome[] outcomes)
    {
        Outcome? next = null;
        for (int soliton = outcomes.Length - 1; soliton >= 0; soliton--)
        {
            next = (outcomes.Length == 1 ? outcomes[0] : AmongOthers(problem, outcomes, soliton)) with { Next = next };
        }

        return next!;
    }

    private static Outcome AmongOthers(Problem problem, Outcome[] outcomes, int soliton)
    {
        Outcome outcome = outcomes[soliton];
        IEnumerable<int> others = Enumerable.Range(0, outcomes.Length).Where(other => other != soliton);
        if (problem.Solver.Frame == Frame.Fixed)
        {
            if (others.Where(other => AreOne(problem, outcome, outcomes[other])).ToArray() is [var twin, ..])
            {
                return outcome with
                {
                    Balance = outcome.Balance is { } shared ? shared with { RadiatedMass = null } : null,
                    Note = Notes.Join(outcome.Note, $"it cannot be told from soliton {twin}, so both rows describe the same one"),
                };
            }

            // The box holds them all, so the others' mass is not radiation.
            double? theirs = others.Aggregate((double?)0, (sum, other) => sum + outcomes[other].Balance?.SolitonMass);
            Balance? own = outcome.Balance is { } balance ? balance with { RadiatedMass = balance.RadiatedMass - theirs } : null;
            return outcome with { Balance = own };
        }

        if (outcome.Status is Status.Failed or Status.Unresolved)
        {
            return outcome;
        }

        foreach (int other in others)
        {
            if (ClosestApproach(problem, soliton, other, outcomes) is var (distance, time, effect) && effect > problem.Solver.Tolerance)
            {
                return outcome with
                {
                    Status = Status.Failed,
                    Reason = $"it comes within {distance:G3} of soliton {other} at t = {time:G4}, close enough to interact, "
                        + $"which may change it by {Math.Min(effect, 1):G2}; part them, raise tolerance, or use frame: fixed",
                };
            }
        }

        bool ignoresRadiation = others.Any(other =>
            problem.Solitons[other].R0.Value != 0 && outcomes[other].Balance?.RadiatedMass > problem.Solver.Tolerance);
        return ignoresRadiation
            ? outcome with { Note = Notes.Join(outcome.Note, "it does not feel the others' radiation, as it would with frame: fixed") }
            : outcome;
    }

    /// <summary>Whether two rows end on one soliton. Their runs may end at different times.</summary>
    private static bool AreOne(Problem problem, Outcome one, Outcome other)
    {
        if (one.End is not { } a || other.End is not { } b || Tail(problem, 0, one) is not var (omega, _))
        {
            return false;
        }

        SpaceVector gap = a.Position - b.Position - ((one.EndTime - other.EndTime ?? 0) * b.Velocity);
        return gap.Length() * Math.Sqrt(omega) < 0.5 && (a.Velocity - b.Velocity).Length() < 0.1 * Math.Sqrt(omega);
    }

    /// <summary>
    /// The closest approach of two straight paths, and how much it changes the results. Cubic solitons a distance d apart accelerate
    /// at up to 16·ω^(3/2)·exp(−√ω·d), and less if their carriers differ. A steady state answers for all the time to come.
    /// </summary>
    private static (double Distance, double Time, double Effect)? ClosestApproach(Problem problem, int one, int other, Outcome[] outcomes)
    {
        if (Tail(problem, one, outcomes[one]) is not { } near || Tail(problem, other, outcomes[other]) is not { } far)
        {
            return null;
        }

        SpaceVector gap = problem.Solitons[other].D0 - problem.Solitons[one].D0;
        SpaceVector drift = Velocity(other) - Velocity(one);
        double end = outcomes[one].EndTime ?? 0;
        double closest = drift.Length() > 10 * problem.Solver.Tolerance ? -gap.Dot(drift) / drift.Dot(drift) : 0;
        double time = Math.Clamp(closest, 0, problem.Solver.Until ?? double.MaxValue);
        double distance = (gap + (time * drift)).Length();

        (double slow, double fast) = (Math.Min(near.Omega, far.Omega), Math.Max(near.Omega, far.Omega));
        double decays = Math.Sqrt(slow) * Math.Max(0, distance - near.Plateau - far.Plateau);
        double passing = 2 * Math.Sqrt(1 + decays) / (Math.Sqrt(slow) * drift.Length());
        double force = 16 * Math.Pow(fast, 1.5) * Math.Exp(-decays) / (1 + (drift.Dot(drift) / (4 * fast)));
        double impulse = force * Math.Min(passing, Math.Max(end, 2 * time));

        // A timed run also promises its position, on which an impulse acts for all the time that is left.
        return (distance, time, impulse * Math.Max(1, problem.Solver.Until - time ?? 0));

        SpaceVector Velocity(int soliton) =>
            outcomes[soliton].Limits?.Velocity ?? outcomes[soliton].End?.Velocity ?? problem.Solitons[soliton].V0;
    }

    /// <summary>The ω less β(0) whose root is a soliton's rate of decay, and how far out that begins; or null if none exists.</summary>
    private static (double Omega, double Plateau)? Tail(Problem problem, int soliton, Outcome outcome)
    {
        try
        {
            double typed = problem.Solitons[soliton].Omega0;
            var equation = Equation.For(problem.Model, typed);
            double omega = (outcome.End?.Omega ?? typed) - equation.Nonlinearity.Offset;
            return (omega, equation.BoundStates.Plateau(omega));
        }
        catch (OutcomeException)
        {
            return null;
        }
    }
}
