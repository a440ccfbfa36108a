using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;

namespace NlsSweep.Physics.Census;

/// <summary>Describes the soliton that a pass has followed as a <see cref="Part"/>.</summary>
internal static class FollowedPart
{
    /// <summary>An outcome's census with that soliton in it, and with its parts' limits in the lab frame.</summary>
    public static CensusReport AddTo(Outcome outcome, Propagator wave, PreparedProblem problem)
    {
        CensusReport census = outcome.Census ?? new(null, [], null);
        Part? followed = Simulated(outcome, wave, problem, new Regions(problem)) is { } simulated
            ? Join(simulated, census.Followed, outcome)
            : census.Followed is { IsCertain: true } ? census.Followed : null;
        return census with { Followed = followed is null ? null : InLab(followed), Others = Array.ConvertAll(census.Others, InLab) };

        Part InLab(Part part) => part with
        {
            Limits = part.Limits is { } limits ? problem.Frame.ToLab(limits) : null,
            RoughLimits = problem.Frame.ToLab(Roughly(part, problem.Equation.Dimension)),
        };
    }

    private static Limits Roughly(Part part, int dimension)
    {
        (Soliton soliton, double root) = (part.Soliton, Math.Sqrt(part.Soliton.Omega));
        SpaceVector velocity = part.IsTrapped ? default : soliton.Velocity;
        SpaceVector speedError = SpaceVector.From(dimension, axis => root + Math.Abs(soliton.Velocity[axis]));
        Limits limits = new(soliton.Omega, soliton.Omega, velocity, speedError, soliton.Position, soliton.Phase)
        {
            ShiftError = SpaceVector.From(dimension, _ => 1 / root),
            PhaseError = Math.PI,
        };
        return limits.Since(part.Time);
    }

    /// <summary>That soliton by its limits or, failing those, as it is at the end; or null if there is none.</summary>
    private static Part? Simulated(Outcome outcome, Propagator wave, PreparedProblem problem, Regions regions)
    {
        if (outcome.Status is not (Status.Steady or Status.Unsettled))
        {
            return null;
        }

        (Soliton soliton, BoundStateFamily family) = (wave.Method.Expected, problem.Equation.BoundStates);
        if (wave.Method.Potential is not null && regions.IsInZone(soliton.Position))
        {
            double inZone = regions.MassInZone(wave.Method);
            double mass = outcome.TrappedMassError is null ? inZone : outcome.Balance!.SolitonMass!.Value;
            return new Part(soliton, wave.Time, mass, Fate.Trapped) { MassError = outcome.TrappedMassError ?? inZone };
        }

        soliton = outcome.Limits is { } limits && family.Exists(limits.Omega)
            ? new Soliton(limits.Omega, limits.Velocity, limits.Shift, limits.Phase).After(wave.Time)
            : soliton;
        return !family.Exists(soliton.Omega) ? null : new Part(soliton, wave.Time, family.Mass(soliton.Omega), regions.FateOf(soliton))
        {
            IsCertain = outcome.Limits is not null || wave.Method.Fit is not null,
            MassPerOmega = family.Mass(soliton.Omega) * family.MassExponent(soliton.Omega) / soliton.Omega,
        };
    }

    /// <summary>One that has not settled is known better from the census's last reading, if that measured it or it has no fit.</summary>
    private static Part Join(Part simulated, Part? read, Outcome outcome) =>
        outcome.Status == Status.Steady ? simulated with { Limits = read?.Limits }
        : read is { IsTrapped: false } && !simulated.IsTrapped && (read.Limits is not null || !simulated.IsCertain) ? read
        : read?.Fate == Fate.Bound ? simulated with { Fate = Fate.Bound }
        : simulated;
}
