using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Decides from a pass's history whether the soliton has settled, has dispersed, or will not settle in time.</summary>
internal sealed class Settling(PreparedProblem setup, SolverSettings settings, PassPlan plan, PotentialEncounter? encounter)
{
    // How long an automatic run waits, in units of 1/ω: about five hundred of the soliton's periods. A soliton whose radiation
    // is not leaving at all gets a quarter of that.
    private const double Patience = 3000;

    // The earliest verdict, in the same units. Before it the fit's weight is too short to remove the oscillation.
    private const double ShortestRun = 24;

    /// <summary>When the history's clock was started.</summary>
    private double Epoch => encounter?.Epoch ?? 0;

    /// <summary>The limits as they looked at an earlier time of the run, without errors.</summary>
    public Limits? LimitsAt(History history, double now) => LimitFit.At(history, now - Epoch) is { } fit ? Settle(fit, history) : null;

    /// <summary>The outcome at this time of the run, or null to go on.</summary>
    public Outcome? Judge(History history, double now)
    {
        double time = now - Epoch;
        double peak = history.PeakFrequency(time / 2, time);
        (bool arrived, bool isHeld) = (now >= setup.Field.Arrival, encounter is { State.LeftAt: null });
        bool outOfTime = now >= settings.MaxTime
            || (settings.MaxTime is null && (isHeld ? encounter!.IsHopeless(now) : IsHopeless(history, time, peak)));
        if (arrived && HasDispersed(history, time, peak, outOfTime))
        {
            return new Outcome(Status.Dispersed, $"the wave spreads out, and holds no soliton with omega above {peak:G2}");
        }

        if (isHeld)
        {
            return outOfTime ? new Outcome(Status.Unsettled, encounter!.Delay(now)) : null;
        }

        if (!outOfTime && (!arrived || now < plan.NotBefore || (now - (encounter?.State.LeftAt ?? 0)) * peak < ShortestRun))
        {
            return null;
        }

        if (LimitFit.Estimate(history, time) is not { } fit)
        {
            return outOfTime ? new Outcome(Status.Unsettled, NoFitReason(history, time)) : null;
        }

        fit = encounter is null ? fit : LimitFit.AfterScattering(fit, history, time, setup.Equation.Dimension);
        if (!outOfTime && fit.WorstError() > plan.FitTolerance)
        {
            return null;
        }

        if (Settle(fit, history) is not { } limits)
        {
            return outOfTime ? new Outcome(Status.Unsettled, encounter!.Delay(now)) : null;
        }

        var radiation = LocalRadiation.Of(history, time);
        if (!setup.Equation.Nonlinearity.IsIntegrable(setup.Equation.Dimension))
        {
            // An internal mode hands part of its mass to the soliton in the end, however slowly.
            limits = limits with { OmegaError = limits.OmegaError + (4 * Math.Abs(limits.Omega) * radiation.Persistent) };
        }

        string? obstacle = !arrived ? $"r0 is still on its way to the soliton until about t = {setup.Field.Arrival:G3}; raise max_time"
            : Obstacle(limits, radiation, time);
        return obstacle is null ? Settled(limits)
            : outOfTime ? new Outcome(Status.Unsettled, obstacle) { Limits = LimitFit.CoveringSwing(limits, history, time) }
            : null;
    }

    /// <summary>Puts a fit on the run's clock, and takes the potential's level out of ω. Null if the soliton may return to it.</summary>
    private Limits? Settle(Limits fit, History history) =>
        encounter is null ? fit
        : history.Samples[^1].Fit is { } last && encounter.LevelAhead(last.Soliton.Position, fit) is { } level
            ? fit.Since(Epoch) with { Omega = fit.Omega + level }
            : null;

    private string NoFitReason(History history, double time) =>
        history.Between(time / 8, time).ToArray().Any(sample => sample.Fit is null)
            ? $"at t = {Epoch + time:G4} the wave is still not one soliton with weaker radiation"
            : $"t = {Epoch + time:G4} is too soon to fit the limits; raise max_time";

    /// <summary>A large closed box looks like the whole space only until something has crossed it.</summary>
    private Outcome Settled(Limits limits)
    {
        SpaceVector speeds = limits.Velocity.Map(Math.Abs);
        if (settings.Boundary == Boundary.Zero && speeds.Largest() > limits.WorstError() + settings.Tolerance)
        {
            return new Outcome(Status.Unsettled, "the soliton will bounce between the walls for ever; give until a time")
            {
                Limits = limits with { VelocityError = limits.VelocityError + (2 * speeds) },
            };
        }

        bool isClosed = settings is { Boundary: not Boundary.Absorbing, HalfWidth: not null };
        string? note = isClosed ? "the box is closed, so these limits hold only until what has left the soliton comes back" : null;
        return new Outcome(Status.Steady) { Limits = limits, Note = note };
    }

    /// <summary>Why these limits cannot be called steady, or null if they can.</summary>
    private string? Obstacle(Limits limits, LocalRadiation radiation, double time)
    {
        if (!setup.Equation.BoundStates.Exists(limits.Omega) || limits.Omega * time < ShortestRun)
        {
            return $"t = {Epoch + time:G4} is too soon for so slow a soliton; raise max_time";
        }

        if (setup.Equation.IsUnstable(limits.Omega))
        {
            return "the soliton is unstable (its mass does not rise with omega), so it only seems to rest";
        }

        // The step itself dresses the soliton with a little radiation that never leaves.
        if (!radiation.Decays && Math.Sqrt(radiation.Late) > Math.Min(0.3 * Math.Sqrt(setup.Accuracy.Relative), 3e-4))
        {
            return $"at t = {Epoch + time:G4} the soliton still breathes: the radiation on it, "
                + $"{Math.Sqrt(radiation.Late):G2} of its height, is not leaving";
        }

        return limits.WorstError() <= plan.FitTolerance ? null
            : $"at t = {Epoch + time:G4} the limits still move by {limits.WorstError():G2}; raise max_time or tolerance";
    }

    /// <summary>
    /// No soliton is taller than the wave, so a wave whose peak frequency is under the tolerance holds none that counts. Nor
    /// does one whose peak falls so fast that the nonlinear term has all but finished acting. A run
    /// that cannot wait for that settles for a peak that falls as a free wave's does, too low to have turned the phase.
    /// </summary>
    private bool HasDispersed(History history, double time, double peak, bool outOfTime)
    {
        bool cannotWait = outOfTime || (settings.FixesAnything && time * setup.Initial.Omega > 100);
        bool scatters = peak * time < 0.03 && peak < 0.3 * history.PeakFrequency(time / 4, time / 2);
        return scatters
            || peak <= Math.Min(settings.Tolerance, 1e-4 * setup.Initial.Omega)
            || (cannotWait && peak * time < 0.5 && peak < 0.6 * history.PeakFrequency(time / 4, time / 2));
    }

    private bool IsHopeless(History history, double time, double peak)
    {
        // Only a grid that grows and coarsens with a fading wave makes it cheap to wait on that wave's own clock.
        bool adapts = settings is { HalfWidth: null, Points: null, Dt: null, Boundary: Boundary.Absorbing }
            && encounter?.Potential is null;
        double frequency = adapts ? peak : Math.Max(peak, setup.Initial.Omega / 10);
        var radiation = LocalRadiation.Of(history, time);
        bool stuck = radiation.Late > 0.9 * radiation.Middle;
        return time * frequency >= (stuck ? Patience / 4 : Patience) && (time >= 8 * setup.Field.Arrival || radiation.Late > 0.01);
    }
}
