using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Decides from a pass's history whether the soliton has settled, has dispersed, or will not settle in time.</summary>
internal sealed class Settling(PreparedProblem problem, SolverSettings settings, PassPlan plan, Surroundings surroundings)
{
    // How long an automatic run waits, in units of 1/ω: about five hundred of the soliton's periods. Radiation that keeps this share
    // of itself over a doubling of time is not leaving at all, since free radiation halves, and then it waits a quarter as long.
    private const double LongestWait = 3000;
    private const double LongestWaitIfStuck = 750;
    private const double StuckRatio = 0.9;

    // A run whose limits are within this factor of their aim by then may go on this many times as long.
    private const double NearlySettled = 10;
    private const double Extension = 2.5;

    // On a grid that cannot follow a fading wave, each step costs the same however slow the wave is. So the wait is counted in
    // periods at most this many times the typed soliton's.
    private const double MostSlowdown = 10;

    // The fit looks back to a fifth of the run, so weak radiation from far away is waited for until its arrival lies well before that.
    // Radiation of a tenth of the soliton's height is not waited for.
    private const double ArrivalsToWait = 8;
    private const double StrongRadiation = 0.01;

    // The earliest verdict, in units of 1/ω. Before it the fit's weight is too short to remove the oscillation. On 40 disturbed cubic
    // solitons at a tolerance of 1e-3, half of it saved 18% of the steps and raised the worst error from 8e-5 to 1.4e-4, while twice it
    // doubled the steps for 7e-5.
    private const double ShortestRun = 24;

    // The step itself dresses the soliton with a little radiation that never leaves. An amplitude of this share of √accuracy changes
    // ω by a tenth of the accuracy. The cap keeps a loose tolerance from calling a visible oscillation steady.
    private const double HarmlessRadiation = 0.3;
    private const double LargestHarmlessRadiation = 3e-4;

    // ω goes as the square of a cubic soliton's mass, so taking in a share of mass changes it by twice that. This is twice as much again.
    private const double OmegaPerRadiation = 4;

    // Near the cubic law the decay of the radiation turns from 1/t to 1/t³ during the run, and the fit's ω was up to 1.2 times its error
    // off.
    private const double LingeringWaves = 1.5;

    // Among slow waves of this strength, which is the radiation on the soliton times 1 + ωt, the series of its position in 1/t has barely
    // begun to converge. In 7 of 300 pulses that split, the fit's v was then up to three times its error off, though never by much more
    // than the fit's own tolerance.
    private const double StrongSlowWaves = 0.03;
    private const double VelocityAmongSlowWaves = 3;
    private const double MostAmongSlowWaves = 1.4;

    // In the plane slow waves fade with logarithms of the time, which the fit lacks. After a chirp its ω was up to 2.1 times its error off.
    private const double OmegaInThePlane = 3;

    /// <summary>When the history's clock was started.</summary>
    private double Epoch => surroundings.Epoch;

    /// <summary>The limits as they looked at an earlier time of the run, without errors.</summary>
    public Limits? LimitsAt(History history, double now) => LimitFit.At(history, now - Epoch) is { } fit ? Settle(fit, history) : null;

    /// <summary>The amplitude of radiation on the soliton that does not count.</summary>
    private double Harmless => Math.Min(HarmlessRadiation * Math.Sqrt(problem.Accuracy.Relative), LargestHarmlessRadiation);

    private LastingOscillation Oscillation => new(surroundings, Harmless, settings.Tolerance, problem.Equation.Dimension);

    /// <summary>The outcome at this time of the run, or null to go on.</summary>
    public Outcome? Judge(History history, double now, IMethod method)
    {
        double time = now - Epoch;
        double peak = history.PeakFrequency(time / 2, time);
        (bool arrived, bool isDisturbed) = (now >= problem.Field.Arrival, surroundings.SettlingSince is null);
        bool outOfTime = now >= settings.MaxTime || (settings.MaxTime is null && HasWaitedEnough(history, now, peak, method));
        if (arrived && surroundings is { HoldsSoliton: false, IsDriven: false }
            && Dispersal.HasHappened(history, time, settings, problem.Initial.Omega, outOfTime))
        {
            return new Outcome(Status.Dispersed, problem.Equation.BoundStates.IsEmpty
                ? "the wave spreads out, and this beta has no solitons"
                : $"the wave spreads out, and holds no soliton with omega above {peak:G2}");
        }

        outOfTime = outOfTime || (arrived && !isDisturbed && Oscillation.IsKnown(history, time));
        if (!outOfTime && (isDisturbed || !arrived || now < plan.NotBefore || (now - surroundings.SettlingSince) * peak < ShortestRun))
        {
            return null;
        }

        Outcome? outcome = isDisturbed ? new(Status.Unsettled, surroundings.Delay(now)) : JudgeLimits(history, now, method, outOfTime);
        return outcome is { Status: Status.Unsettled } && Oscillation.Of(history, time) is { } line
            ? outcome with { Oscillation = line, Reason = line.Sloshes ? $"{outcome.Reason}; it sloshes to and fro" : outcome.Reason }
            : outcome;
    }

    private Outcome? JudgeLimits(History history, double now, IMethod method, bool outOfTime)
    {
        double time = now - Epoch;
        if (LimitFit.Estimate(history, time) is not { } fit)
        {
            return outOfTime ? new Outcome(Status.Unsettled, surroundings.Bond ?? NoFitReason(history, time)) : null;
        }

        fit = surroundings.HasScattered ? LimitFit.AfterScattering(fit, history, time, problem.Equation.Dimension) : fit;
        fit = problem.Equation.FeelsRadiation ? fit with { OmegaError = LingeringWaves * fit.OmegaError } : fit;
        fit = surroundings.Bond is null ? surroundings.WithPullOfOthers(fit, now, problem.Equation.Dimension) : fit;
        if (!outOfTime && fit.WorstError() > plan.FitTolerance)
        {
            return null;
        }

        if (Settle(fit, history) is not { } limits)
        {
            return outOfTime ? new Outcome(Status.Unsettled, surroundings.Delay(now)) : null;
        }

        var radiation = surroundings.Radiation(history, time);
        if (surroundings.IsTrapped || !problem.Equation.FreeModel.Has(EquationProperties.Integrable))
        {
            // An internal mode hands part of its mass to the soliton in the end, however slowly.
            limits = limits with { OmegaError = limits.OmegaError + (OmegaPerRadiation * Math.Abs(limits.Omega) * radiation.Persistent) };
            limits = LimitFit.WithErrorsOfIntercepts(limits, time);
        }

        string? obstacle = now < problem.Field.Arrival
            ? $"{problem.Initial.Key} is still on its way to the soliton until about t = {problem.Field.Arrival:G3}; raise max_time"
            : surroundings.Bond ?? FreeObstacle(limits, time) ?? Unrest(limits, radiation, history, time)
                ?? surroundings.Instability(method, limits);
        double faintest = outOfTime && time * limits.Omega > LongestWaitIfStuck ? HiddenMode.Visible : Harmless;
        HiddenMode? mode = obstacle is null && !surroundings.IsTrapped && Math.Sqrt(radiation.Late) > Harmless
            ? HiddenMode.Of(problem.Equation, limits.Omega, time, Math.Sqrt(radiation.Late), faintest)
            : null;
        obstacle ??= mode is { IsWaitedFor: true }
            ? $"at t = {now:G4} the soliton's internal mode cannot yet be told from the radiation on it"
            : null;
        return obstacle is null
            ? Settled(InThePlane(surroundings.IsTrapped ? limits : AmongSlowWaves(limits, radiation, time)), mode?.Note)
            : outOfTime ? new Outcome(Status.Unsettled, obstacle) { Limits = LimitFit.CoveringSwing(limits, history, time) }
            : null;
    }

    private Limits AmongSlowWaves(Limits limits, LocalRadiation radiation, double time)
    {
        double strength = Math.Clamp((radiation.Late * (1 + (limits.Omega * time)) / StrongSlowWaves) - 1, 0, 1);
        double factor = Widening(limits.VelocityError.Largest(), double.Lerp(1, VelocityAmongSlowWaves, strength));
        return limits with { VelocityError = factor * limits.VelocityError, ShiftError = factor * limits.ShiftError };
    }

    private Limits InThePlane(Limits limits) => problem.Equation.Dimension != 2
        ? limits
        : limits with { OmegaError = Widening(limits.OmegaError, OmegaInThePlane) * limits.OmegaError };

    /// <summary>The wanted factor on an error, as far as that leaves room in the tolerance for the error of the steps.</summary>
    private double Widening(double error, double wanted) => Math.Clamp(MostAmongSlowWaves * plan.FitTolerance / error, 1, wanted);

    /// <summary>Puts a fit on the run's clock, and takes the potential's level out of ω. Null if the soliton may return to it.</summary>
    private Limits? Settle(Limits fit, History history) =>
        history.Samples[^1] is not { Fit: { } last, Time: var time } ? null
        : surroundings.IsTrapped ? AtRest(fit, time)
        : surroundings.LevelAhead(last.Soliton.Position, fit) is { } level ? fit.Since(Epoch) with { Omega = fit.Omega + level }
        : null;

    /// <summary>A trapped state has no velocity, so all that the fit finds of one is error.</summary>
    private Limits AtRest(Limits fit, double time)
    {
        SpaceVector speeds = fit.Velocity.Map(Math.Abs);
        Limits resting = fit with { Omega = fit.Omega + (speeds.Dot(speeds) / 4), Velocity = default, VelocityError = default };
        return resting.Since(Epoch) with { VelocityError = fit.VelocityError + speeds, ShiftError = fit.ShiftError + (time * speeds) };
    }

    private string NoFitReason(History history, double time) =>
        history.Between(time / 8, time).ToArray().Any(sample => sample.Fit is null)
            ? $"at t = {Epoch + time:G4} the wave is still not one soliton with weaker radiation"
            : $"t = {Epoch + time:G4} is too soon to fit the limits; raise max_time";

    /// <summary>A large closed box looks like the whole space only until something has crossed it.</summary>
    private Outcome Settled(Limits limits, string? doubt)
    {
        SpaceVector speeds = limits.Velocity.Map(Math.Abs);
        if (settings.Boundary == Boundary.Zero && speeds.Largest() > limits.WorstError() + settings.Tolerance)
        {
            return new Outcome(Status.Unsettled, "the soliton will bounce between the walls for ever; give until a time")
            {
                Limits = limits with { VelocityError = limits.VelocityError + (2 * speeds) },
            };
        }

        string? note =
            settings.IsClosed ? "the box is closed, so these limits hold only until what has left the soliton comes back" : null;
        return new Outcome(Status.Steady) { Limits = limits, Note = Notes.Join(note, doubt) };
    }

    /// <summary>Why a free soliton with these limits cannot be called steady, or null if it can.</summary>
    private string? FreeObstacle(Limits limits, double time) =>
        surroundings.IsTrapped ? null
        : !problem.Equation.BoundStates.Exists(limits.Omega) || limits.Omega * time < ShortestRun
            ? $"t = {Epoch + time:G4} is too soon for so slow a soliton; raise max_time"
        : problem.Equation.IsUnstable(limits.Omega)
            ? "the soliton is unstable (its mass does not rise with omega), so it only seems to rest"
        : null;

    /// <summary>In what way the soliton still changes, or null if it does not.</summary>
    private string? Unrest(Limits limits, LocalRadiation radiation, History history, double time)
    {
        string what = !surroundings.IsTrapped ? "soliton"
            : problem.PotentialSurvey!.Zone.IsEndless ? "soliton, trapped in a potential that never levels off,"
            : "soliton, trapped in the potential,";
        return (!radiation.Decays && Math.Sqrt(radiation.Late) > Harmless) || Oscillation.HasMode(history, time)
            ? $"at t = {Epoch + time:G4} the {what} still breathes: the radiation on it, "
                + $"{Math.Sqrt(radiation.Late):G2} of its height, is not leaving"
            : limits.WorstError() <= plan.FitTolerance ? null
            : $"at t = {Epoch + time:G4} the {what} has limits that still move by {limits.WorstError():G2}; raise max_time or tolerance";
    }

    private bool IsNearlySettled(History history, double time, double frequency) => time * frequency < Extension * LongestWait
        && LimitFit.Estimate(history, time)?.WorstError() / plan.FitTolerance is > 1 and < NearlySettled;

    private bool HasWaitedEnough(History history, double now, double peak, IMethod method)
    {
        // Only a grid that grows and coarsens with a fading wave makes it cheap to wait on that wave's own clock.
        bool adapts = settings is { HalfWidth: null, Points: null, Dt: null, Boundary: Boundary.Absorbing } && method.Potential is null;
        (double time, double frequency) = (now - Epoch, adapts ? peak : Math.Max(peak, problem.Initial.Omega / MostSlowdown));
        if (surroundings.SettlingSince is null)
        {
            return surroundings.HasWaitedEnough(now, frequency);
        }

        var radiation = surroundings.Radiation(history, time);

        // A bound or trapped soliton may have a period that takes the whole wait to see.
        bool stuck = time * frequency >= LongestWaitIfStuck && radiation.Late > StuckRatio * radiation.Middle
            && ((surroundings.Bond is null && !surroundings.IsTrapped) || Oscillation.Of(history, time) is not null);
        return (stuck || (time * frequency >= LongestWait && !IsNearlySettled(history, time, frequency)))
            && (time >= ArrivalsToWait * problem.Field.Arrival || radiation.Late > StrongRadiation)
            && (!surroundings.IsTrapped || surroundings.HasWaitedEnough(now, frequency));
    }
}
