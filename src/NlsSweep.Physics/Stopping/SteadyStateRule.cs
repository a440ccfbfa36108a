using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Samples the soliton at even times, and stops once <see cref="Settling"/> has a verdict on those samples.</summary>
internal sealed class SteadyStateRule(
    PreparedProblem problem, SolverSettings settings, PassPlan plan, Surroundings surroundings, SteadyStateProgress? saved) : IStoppingRule
{
    // A verdict costs several fits, so the next is sought when the samples span this many times as long.
    private const double VerdictSpacing = 1.1;

    // However little a loss has left, its first samples are taken as if it had this share of the initial frequency.
    private const double LeastFrequency = 0.01;

    private readonly Settling _settling = new(problem, settings, plan, surroundings);
    private History _history = saved is null ? History.Begin(problem.Scales.Frequency, settings.Dt, 0) : new History(saved.History);
    private double _nextVerdict = saved?.NextVerdict ?? 0;
    private (double? Since, double Epoch) _stage = (surroundings.SettlingSince, surroundings.Epoch);

    public double NextTime => Math.Min(surroundings.Epoch + _history.NextTime, settings.MaxTime ?? double.PositiveInfinity);

    public bool AsksToRestart { get; private set; }

    public Outcome? Judge(Propagator wave, bool isDue, bool isAskedToWait)
    {
        (double age, bool isLast) = (wave.Time - surroundings.Epoch, wave.Time >= settings.MaxTime);
        (SolitonFit? fit, double frequency) = surroundings.Look(wave);

        // The history begins anew when the soliton comes free, is trapped, or is disturbed again.
        if ((surroundings.SettlingSince, surroundings.Epoch) != _stage && !isLast)
        {
            double least = problem.Equation.Model.HasLoss ? LeastFrequency * problem.Initial.Omega : 0;
            (_history, _nextVerdict, isDue) = (History.Begin(Math.Max(frequency, least), settings.Dt, age), 0, false);
            _stage = (surroundings.SettlingSince, surroundings.Epoch);
        }

        _history.Note(fit is not null, frequency);
        if (!isDue)
        {
            return null;
        }

        _history.Add(age, fit, surroundings.Height(wave), settings.Dt);
        bool hasOutgrownBox = wave.Time > plan.RestartTime(problem, settings) && !isAskedToWait;
        if (wave.Time < _nextVerdict && !isLast && !hasOutgrownBox)
        {
            return null;
        }

        _nextVerdict = surroundings.Epoch + (VerdictSpacing * age);
        _history.ThinOut(age);
        Outcome? verdict = isAskedToWait && !isLast ? null : _settling.Judge(_history, wave.Time, wave.Method);
        AsksToRestart = verdict is null && hasOutgrownBox;
        return AsksToRestart ? new(Status.Unsettled) : verdict;
    }

    public Outcome JudgeEmpty(Propagator wave) =>
        new(Status.Dispersed, wave.Time > 0 ? "the loss leaves no wave" : "r0 cancels the soliton, and leaves no wave");

    public Limits? LimitsAt(double time) => _settling.LimitsAt(_history, time);

    public StoppingProgress Save() => new SteadyStateProgress(_history.Save(), _nextVerdict);
}
