using NlsSweep.Physics.Census;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Physics.Simulations;

/// <summary>One run from time zero to an outcome, at one accuracy. The errors that it reports are those of the finite time alone.</summary>
/// <remarks>A propagator steps the wave, the observers measure it, and a stopping rule ends the run. This only gives them turns.</remarks>
internal sealed class Pass
{
    // A loss that has left less than this has left nothing, and the squares of what remains would underflow.
    private const double LeastMass = 1e-100;

    private readonly PreparedProblem _problem;
    private readonly SolverSettings _settings;
    private readonly Accuracy _accuracy;
    private readonly ObserverSet _observers;
    private readonly Propagator _wave;
    private readonly IStoppingRule _rule;

    /// <param name="problem">The problem.</param>
    /// <param name="settings">The settings of this pass.</param>
    /// <param name="plan">Its accuracy and its target.</param>
    /// <param name="saved">The state to go on from, or null to start.</param>
    /// <param name="mayUseSmallBox">Whether it may use a <see cref="MatchedBox"/> or a <see cref="CollapseZoom"/>.</param>
    /// <param name="further">Observers besides those that the problem calls for. They are not saved.</param>
    public Pass(
        PreparedProblem problem, SolverSettings settings, PassPlan plan, PassState? saved, bool mayUseSmallBox, params IObserver[] further)
    {
        var smallBox = new SmallBox(mayUseSmallBox ? MatchedBox.For(problem, settings, plan.Accuracy.Pinned()) : null, mayUseSmallBox);
        if (smallBox.Matched is not null || (problem.IsRadial && settings is { LeavesGridOpen: true, Until: null }))
        {
            // Neither kind of grid lets the soliton glide over its cells.
            plan = plan with { Accuracy = plan.Accuracy.Pinned() };
        }

        (_problem, _settings, _accuracy) = (problem, settings, plan.Accuracy);
        _observers = new ObserverSet(problem, settings, plan, saved?.Observers, further);
        bool weighs = plan.Target.Rule == TargetRule.Weighing;
        Horizon horizon = weighs ? new WeighingHorizon(problem, settings, plan)
            : settings.Until is { } end ? new TimedHorizon(problem, end, settings.BoxCanGrow)
            : new SteadyStateHorizon(problem, settings, plan, _observers.Surroundings);
        _wave = new Propagator(problem, settings, plan.Accuracy, horizon, _observers.FirstNeeds, smallBox, saved?.Wave);
        Array.ForEach(_observers.All, observer => observer.Attach(_wave));
        if (saved is null)
        {
            _wave.SettleFirstMesh(_observers.Needs(_wave));
            _wave.Recentre(mayBoost: _observers.FirstNeeds.Hold == 0);
            _wave.Adapt(_observers.Needs(_wave));
            Array.ForEach(_observers.All, observer => observer.Start(_wave));
        }

        _rule = weighs ? new WeighingRule(problem, settings, plan, _observers.Ledger!, (WeighingProgress?)saved?.Stopping)
            : settings.Until is { } until ? new TimedRule(until)
            : new SteadyStateRule(problem, settings, plan, _observers.Surroundings, (SteadyStateProgress?)saved?.Stopping);
    }

    public long Steps => _wave.Clock.Steps;

    public double Time => _wave.Time;

    public Grid Grid => _wave.Grid;

    public ErrorExcess Excess => _wave.Excess;

    /// <inheritdoc cref="CornerSampling.Error"/>
    public double CornerError => _observers.CornerError;

    /// <inheritdoc cref="IStoppingRule.AsksToRestart"/>
    public bool AsksToRestart => _rule.AsksToRestart;

    private bool IsEmpty => _wave.Diagnostics.Mass <= (_problem.Equation.Model.HasLoss ? LeastMass : 0);

    /// <summary>Takes one stride, and returns the outcome if that ends the pass.</summary>
    public Outcome? Advance()
    {
        try
        {
            return (IsEmpty ? _rule.JudgeEmpty(_wave) : TakeStride()) is { } verdict ? Completed(verdict) : null;
        }
        catch (OutcomeException stop)
        {
            return Completed(new Outcome(stop.Status, $"at t = {_wave.Time:G4} {stop.Message}"));
        }
    }

    /// <summary>Whether the wave has proved more than a small box can hold, so that the pass must start again in a whole one.</summary>
    /// <param name="result">What <see cref="Advance"/> last gave.</param>
    /// <remarks>A box that was cut down around a collapse has lost mass. Only on a radius is it cheap to follow a rebound.</remarks>
    public bool IsVoid(Outcome? result) => _wave.Grid.MatchedWidth > 0
        ? _observers.MayHoldOthers || !MatchedBox.Holds(_problem, _accuracy, _wave)
        : _wave.ZoomedAt > 0 && result is { Status: not Status.Collapsed } && (_wave.Grid.IsRadial || result.Status != Status.Unresolved);

    /// <summary>The limits as this pass saw them at an earlier time.</summary>
    public Limits? LimitsAt(double time) => _rule.LimitsAt(time) is { } limits ? _problem.Frame.ToLab(limits) : null;

    public PassState Save() => new(_wave.Save(), _observers.Save(), _rule.Save());

    private Outcome? TakeStride()
    {
        (double due, (double look, double longest)) = (_rule.NextTime, _observers.NextObservation(_wave));
        double target = Instant.HasCome(due, look) ? due : look;
        StrideReport stride = _wave.Advance(target, longest);
        foreach (IObserver observer in _observers.All)
        {
            observer.Observe(_wave, stride);
        }

        bool isDue = stride.Arrived && target == due;
        if ((Breakdown.Of(_wave, _problem, _settings) ?? _rule.Judge(_wave, isDue, _observers.NeedMoreTime)) is { } verdict)
        {
            return verdict;
        }

        GridNeeds needs = _wave.HasHeldOthers || _observers.MayHoldOthers ? _observers.Needs(_wave) : GridNeeds.None;
        _wave.ApplyBoundary(stride.Duration, needs);
        _wave.Recentre(mayBoost: needs.Hold == 0);
        foreach (IObserver observer in _observers.All)
        {
            observer.AfterAbsorption(_wave);
        }

        _wave.Adapt(_observers.Needs(_wave));
        return null;
    }

    /// <summary>Adds the end values and the observers' reports to a verdict, and moves it to the lab frame.</summary>
    private Outcome Completed(Outcome verdict)
    {
        Outcome outcome = verdict with
        {
            EndTime = _wave.Time,
            End = verdict.Status == Status.Dispersed ? null : _wave.Coordinates,
            Used = _wave.Discretization,
            Residual = _wave.Method.Residual,
            Note = Notes.Join(verdict.Note, _wave.Grid.IsRadial ? RadialSymmetry.Note : null),
        };
        outcome = _observers.All.Aggregate(outcome, (partial, observer) => observer.Report(partial, _wave));
        return outcome with
        {
            Limits = outcome.Limits is { } limits ? _problem.Frame.ToLab(limits) : null,
            End = outcome.End is { } end ? _problem.Frame.ToLab(end, _wave.Time) : null,
            Census = _settings.Until is null ? FollowedPart.AddTo(outcome, _wave, _problem) : null,
        };
    }
}
