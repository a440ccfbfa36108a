using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Samples the soliton at even times, and stops once <see cref="Settling"/> has a verdict on those samples.</summary>
internal sealed class SteadyStateRule(
    PreparedProblem problem, SolverSettings settings, PassPlan plan, ISurroundings surroundings, SteadyStateProgress? saved) : IStoppingRule
{
    // A verdict costs several fits, so the next is sought when the samples span this many times as long.
    private const double VerdictSpacing = 1.1;

    private readonly Settling _settling = new(problem, settings, plan, surroundings);
    private History _history = saved is null ? History.Begin(problem.Scales.Frequency, settings.Dt, 0) : new History(saved.History);
    private double _nextVerdict = saved?.NextVerdict ?? 0;
    private double? _freeSince = surroundings.FreeSince;

    public double NextTime => Math.Min(surroundings.Epoch + _history.NextTime, settings.MaxTime ?? double.PositiveInfinity);

    public Outcome? Judge(Propagator wave, bool isDue, bool isAskedToWait)
    {
        (double age, bool isLast) = (wave.Time - surroundings.Epoch, wave.Time >= settings.MaxTime);

        // The history begins anew when the soliton comes free, or is caught again.
        if (surroundings.FreeSince != _freeSince && !isLast)
        {
            (_history, _nextVerdict, isDue) = (History.Begin(wave.PeakFrequency, settings.Dt, age), 0, false);
            _freeSince = surroundings.FreeSince;
        }

        _history.Note(wave.Method.Fit is not null, wave.PeakFrequency);
        if (!isDue)
        {
            return null;
        }

        _history.Add(age, wave.Method.Fit, settings.Dt);
        if (wave.Time < _nextVerdict && !isLast)
        {
            return null;
        }

        _nextVerdict = surroundings.Epoch + (VerdictSpacing * age);
        _history.ThinOut(age);
        return isAskedToWait && !isLast ? null : _settling.Judge(_history, wave.Time, holdsPotential: wave.Method.Potential is not null);
    }

    public Outcome JudgeEmpty(Propagator wave) => new(Status.Dispersed, "r0 cancels the soliton, and leaves no wave");

    public Limits? LimitsAt(double time) => _settling.LimitsAt(_history, time);

    public SteadyStateProgress Save() => new(_history.Save(), _nextVerdict);
}
