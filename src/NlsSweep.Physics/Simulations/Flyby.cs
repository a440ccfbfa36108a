using NlsSweep.Physics.Census;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>The closest approach of two solitons on straight paths, and how much it changes their results.</summary>
/// <param name="Distance">Their distance then.</param>
/// <param name="Time">When.</param>
/// <param name="Effect">The change.</param>
/// <param name="Matters">Whether they need one box. Their errors may be far below the tolerance, and must hold all the same.</param>
internal readonly record struct Flyby(double Distance, double Time, double Effect, bool Matters)
{
    // The last pass of a run aims at a tenth of the tolerance or of this, whichever is less.
    private const double Loosest = 1e-4;

    /// <summary>The change of a recorded field, which also feels the tails' amplitude.</summary>
    public double EffectOnField { get; private init; }

    /// <summary>A steady state answers for all the time to come. There is no effect if either soliton does not exist.</summary>
    /// <remarks>
    /// Cubic solitons a distance d apart accelerate at up to 16·ω^(3/2)·exp(−√ω·d), and less if their carriers differ. Whatever the
    /// carriers, each also feels the other's density as a potential. That turns its phase at up to 32·ω·(1 + √ω·d)·exp(−2√ω·d), shifts it
    /// by twice the phase over their relative speed, and turns the part of its tail that lies on the other.
    /// </remarks>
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
        double aim = Math.Min(problem.Solver.Tolerance, Loosest) / 10;
        double closest = drift.Length() > 10 * aim ? -gap.Dot(drift) / drift.Dot(drift) : 0;
        double time = Math.Clamp(closest, 0, problem.Solver.Until ?? double.MaxValue);
        double distance = (gap + (time * drift)).Length();

        (double slow, double fast) = (Math.Min(near.Omega, far.Omega), Math.Max(near.Omega, far.Omega));
        double decays = Math.Sqrt(slow) * Math.Max(0, distance - near.Plateau - far.Plateau);
        double passing = 2 * Math.Sqrt(1 + decays) / (Math.Sqrt(slow) * drift.Length());
        double force = 16 * Math.Pow(fast, 1.5) * Math.Exp(-decays) / (1 + (drift.Dot(drift) / (4 * fast)));
        double duration = Math.Min(passing, Math.Max(Math.Max(end, 2 * time), problem.Solver.Until is null ? 1 / slow : 0));
        double phase = 32 * fast * (1 + decays) * Math.Exp(-2 * decays) * duration;
        double shift = 2 * phase / Math.Max(drift.Length(), Math.Sqrt(slow));

        // A timed run also promises its position, on which an impulse acts for all the time that is left. A phase has the carrier's part.
        double ofImpulse = force * duration * Math.Max(1, problem.Solver.Until - time ?? 0);
        double ofDensity = phase + (shift * Math.Max(1, Math.Max(one.Velocity.Length(), other.Velocity.Length()) / 2));
        double ofTail = problem.Record.Fields is [] ? 0 : 8 * Math.Pow(fast, 1.5) * Math.Exp(-decays) * duration;
        double effect = ofImpulse + ofDensity;
        double onField = Math.Max(effect, ofTail);
        bool isInRange = problem.Solver.Until is null
            && decays < Math.Sqrt(slow) * SolitonForce.Range(slow, fast, drift.Length(), aim / Math.Sqrt(slow));

        // A box that the user has fixed is kept for its own soliton as long as the tolerance allows.
        bool matters = problem.Solver.FixesAnything ? onField > problem.Solver.Tolerance : onField > aim || isInRange;
        return new Flyby(distance, time, effect, matters) { EffectOnField = onField };
    }

    /// <summary>A row of one of the solitons, which were in separate boxes, with errors of at least the effect.</summary>
    public Outcome Widen(Outcome row)
    {
        (double effect, double onField, SpaceVector each) = (Effect, EffectOnField, new(Effect, Effect, Effect));
        var least = new Limits(0, effect, default, each, default, 0) { ShiftError = each, PhaseError = effect };
        return row with
        {
            Limits = row.Limits?.WithErrors(least, Math.Max),
            EndError = row.EndError < effect ? effect : row.EndError,
            Recording = row.Recording is { } kept ? kept with { Fields = Array.ConvertAll(kept.Fields, Widened) } : null,
        };

        Snapshot Widened(Snapshot field) => field.Error is { } error
            ? field with { Error = error with { Inner = Math.Max(error.Inner, onField), Outer = Math.Max(error.Outer, onField) } }
            : field;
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
