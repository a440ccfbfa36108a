using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>Joins the outcomes of a problem's solitons, and sees whether they could be followed apart.</summary>
internal static class Company
{
    public static Outcome Join(Problem problem, Outcome[] outcomes)
    {
        Outcome? next = null;
        for (int soliton = outcomes.Length - 1; soliton >= 0; soliton--)
        {
            next = (outcomes.Length == 1 ? outcomes[0] : InCompany(problem, outcomes, soliton)) with { Next = next };
        }

        return next!;
    }

    private static Outcome InCompany(Problem problem, Outcome[] outcomes, int soliton)
    {
        Outcome outcome = outcomes[soliton];
        IEnumerable<int> others = Enumerable.Range(0, outcomes.Length).Where(other => other != soliton);
        if (problem.Solver.Frame == Frame.Fixed)
        {
            // The box holds them all, so the others' mass is not radiation.
            double? theirs = others.Aggregate((double?)0, (sum, other) => sum + outcomes[other].Balance?.SolitonMass);
            Balance? own = outcome.Balance is { } books ? books with { RadiatedMass = books.RadiatedMass - theirs } : null;
            return outcome with { Balance = own };
        }

        foreach (int other in others.Where(_ => outcome.Status is not (Status.Failed or Status.Unresolved)))
        {
            if (Encounter(problem, soliton, other, outcomes) is var (distance, time, effect) && effect > problem.Solver.Tolerance)
            {
                return outcome with
                {
                    Status = Status.Failed,
                    Reason = $"it comes within {distance:G3} of soliton {other} at t = {time:G4}, close enough to interact, "
                        + $"which may change it by {Math.Min(effect, 1):G2}; part them, raise tolerance, or use frame: fixed",
                };
            }
        }

        return outcome;
    }

    /// <summary>
    /// The closest approach of two straight paths, and the impulse that it gives. Cubic solitons a distance d apart accelerate at
    /// up to 16·ω^(3/2)·exp(−√ω·d), and less if their carriers differ. A steady state answers for all the time to come.
    /// </summary>
    private static (double Distance, double Time, double Effect) Encounter(Problem problem, int one, int other, Outcome[] outcomes)
    {
        SpaceVector gap = problem.Solitons[other].D0 - problem.Solitons[one].D0;
        SpaceVector drift = Velocity(other) - Velocity(one);
        double end = outcomes[one].EndTime ?? 0;
        double closest = drift.Length() > 10 * problem.Solver.Tolerance ? -gap.Dot(drift) / drift.Dot(drift) : 0;
        double time = Math.Clamp(closest, 0, problem.Solver.Until ?? double.MaxValue);
        double distance = (gap + (time * drift)).Length();

        (double slow, double fast) = (Math.Min(Omega(one), Omega(other)), Math.Max(Omega(one), Omega(other)));
        double decays = Math.Sqrt(slow) * distance;
        double passing = 2 * Math.Sqrt(1 + decays) / (Math.Sqrt(slow) * drift.Length());
        double force = 16 * Math.Pow(fast, 1.5) * Math.Exp(-decays) / (1 + (drift.Dot(drift) / (4 * fast)));
        return (distance, time, force * Math.Min(passing, Math.Max(end, 2 * time)));

        double Omega(int soliton) => Math.Abs(outcomes[soliton].End?.Omega ?? problem.Solitons[soliton].Omega0);

        SpaceVector Velocity(int soliton) =>
            outcomes[soliton].Limits?.Velocity ?? outcomes[soliton].End?.Velocity ?? problem.Solitons[soliton].V0;
    }
}
