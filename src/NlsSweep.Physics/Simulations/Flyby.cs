using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>The closest approach of two solitons on straight paths, and how much it changes their results.</summary>
/// <param name="Distance">Their distance then.</param>
/// <param name="Time">When.</param>
/// <param name="Effect">The change.</param>
internal readonly record struct Flyby(double Distance, double Time, double Effect)
{
    /// <summary>
    /// Cubic solitons a distance d apart accelerate at up to 16·ω^(3/2)·exp(−√ω·d), and less if their carriers differ. A steady state
    /// answers for all the time to come. It has no effect if either soliton does not exist.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="one">A soliton in the lab frame at time zero, with β(0) in its ω.</param>
    /// <param name="other">Another.</param>
    /// <param name="end">How long they are followed.</param>
    public static Flyby Of(Problem problem, Soliton one, Soliton other, double end)
    {
        if (Tail(problem.Model, one.Omega) is not { } near || Tail(problem.Model, other.Omega) is not { } far)
        {
            return default;
        }

        (SpaceVector gap, SpaceVector drift) = (other.Position - one.Position, other.Velocity - one.Velocity);
        double closest = drift.Length() > 10 * problem.Solver.Tolerance ? -gap.Dot(drift) / drift.Dot(drift) : 0;
        double time = Math.Clamp(closest, 0, problem.Solver.Until ?? double.MaxValue);
        double distance = (gap + (time * drift)).Length();

        (double slow, double fast) = (Math.Min(near.Omega, far.Omega), Math.Max(near.Omega, far.Omega));
        double decays = Math.Sqrt(slow) * Math.Max(0, distance - near.Plateau - far.Plateau);
        double passing = 2 * Math.Sqrt(1 + decays) / (Math.Sqrt(slow) * drift.Length());
        double force = 16 * Math.Pow(fast, 1.5) * Math.Exp(-decays) / (1 + (drift.Dot(drift) / (4 * fast)));
        double impulse = force * Math.Min(passing, Math.Max(Math.Max(end, 2 * time), problem.Solver.Until is null ? 1 / slow : 0));

        // A timed run also promises its position, on which an impulse acts for all the time that is left.
        return new Flyby(distance, time, impulse * Math.Max(1, problem.Solver.Until - time ?? 0));
    }

    /// <summary>The ω less β(0) whose root is a soliton's rate of decay, and how far out that begins; or null if none exists.</summary>
    public static (double Omega, double Plateau)? Tail(Model model, double omega)
    {
        try
        {
            var equation = Equation.For(model, omega);
            return (omega - equation.Nonlinearity.Offset, equation.BoundStates.Plateau(omega - equation.Nonlinearity.Offset));
        }
        catch (OutcomeException)
        {
            return null;
        }
    }
}
