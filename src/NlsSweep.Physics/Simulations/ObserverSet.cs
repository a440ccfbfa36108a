using NlsSweep.Physics.Census;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Physics.Simulations;

/// <summary>The observers that a problem calls for, and what they ask for together.</summary>
internal sealed class ObserverSet
{
    private readonly ConservationMonitor _conservation;
    private readonly FadeTimer _fade;
    private readonly PotentialEncounter? _encounter;
    private readonly SolitonCensus? _census;
    private readonly TrappedStateTracker? _trapped;
    private readonly Recorder? _recorder;
    private readonly DriveClock? _drive;
    private readonly WaveHolder? _holder;
    private readonly CornerSampling? _corners;
    private readonly bool _isIntegrable;

    public ObserverSet(PreparedProblem problem, SolverSettings settings, PassPlan plan, ObserversState? saved, IObserver[] further)
    {
        _isIntegrable = problem.Equation.FreeModel.Has(EquationProperties.Integrable);
        _conservation = new ConservationMonitor(problem, saved?.Conservation ?? default);
        _fade = new FadeTimer(problem.Scales.Frequency, saved?.FadeTime);
        Ledger = problem.PotentialSurvey is { } weighed ? new MassLedger(problem, weighed, settings, saved?.Ledger ?? default) : null;
        _drive = problem.Varying is { } varying ? new DriveClock(varying.Drive) : null;
        _holder = WaveHolder.Applies(problem, settings) ? new WaveHolder(problem, settings, plan.Accuracy) : null;
        SharpFeatureMesh? sharp = problem.PotentialSurvey?.Potential.Sharp is null ? null : new(problem, plan.Accuracy);
        _corners = problem.TermsWithCorners is [] ? null : new CornerSampling(problem, plan.Accuracy, saved?.CornerError ?? 0);
        IObserver[] always = [.. new IObserver?[] { _conservation, _drive, _holder, sharp, _corners }.OfType<IObserver>()];
        if (plan.Target.Rule == TargetRule.Weighing)
        {
            IEnumerable<Soliton> paths = (plan.Target.Taken ?? []).Where(part => !part.IsTrapped).Select(part => part.At(0));
            var remover = new SlowSolitonRemover(problem, plan.Accuracy, paths, plan.Target.MeetingTime);
            All = [.. always, new ZoneHolder(problem, problem.PotentialSurvey!, settings, plan.Accuracy), Ledger!, remover];
            return;
        }

        if (problem.PotentialSurvey is { } survey)
        {
            _encounter = new PotentialEncounter(problem, survey, settings, plan.Accuracy, saved?.Encounter);
            _trapped = settings.Until is null ? new TrappedStateTracker(problem, survey, plan.Accuracy, saved?.Trapped) : null;
        }

        _census = SolitonCensus.Applies(problem, settings)
            ? new SolitonCensus(problem, settings, plan.Accuracy, plan.Target, () => _conservation.Sums.PresentMass, saved?.Census)
            : null;
        _recorder = problem.Record.KeepsAnything ? new Recorder(problem, settings, saved?.Recording) : null;

        // The census may take a part out of the wave, which the ledger must have weighed. It and the encounter may also move the method to
        // another soliton, which the later ones must then see.
        All = [.. always, .. new IObserver?[] { _fade, _encounter, Ledger, _census, _trapped, _recorder }.OfType<IObserver>(), .. further];
    }

    /// <summary>Each observer, in the order in which they see the wave.</summary>
    public IObserver[] All { get; }

    public Surroundings Surroundings => field ??= new(_encounter, _trapped, _census, _drive, _isIntegrable);

    public MassLedger? Ledger { get; }

    /// <inheritdoc cref="CornerSampling.Error"/>
    public double CornerError => _corners?.Error ?? 0;

    public GridNeeds FirstNeeds => All.Aggregate(GridNeeds.None, (needs, observer) => needs.And(observer.FirstNeeds));

    public bool NeedMoreTime => Array.Exists(All, observer => observer.NeedsMoreTime);

    /// <summary>Whether their needs can include a <see cref="GridNeeds.Hold"/> now.</summary>
    public bool MayHoldOthers => _census?.State.OpenedAt is not null || _holder is not null;

    public GridNeeds Needs(Propagator wave)
    {
        GridNeeds needs = GridNeeds.None;
        foreach (IObserver observer in All)
        {
            needs = needs.And(observer.Needs(wave));
        }

        return needs;
    }

    /// <summary>The next time at which one of them must see the wave, and the longest stride that all allow.</summary>
    public (double Time, double LongestStride) NextObservation(Propagator wave)
    {
        (double time, double longest) = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (IObserver observer in All)
        {
            (time, longest) = (Math.Min(time, observer.NextTime), Math.Min(longest, observer.LongestStride(wave)));
        }

        return (time, longest);
    }

    public ObserversState Save() => new(
        _conservation.Sums,
        _fade.FadeTime,
        _encounter?.State,
        _census?.State,
        _trapped?.State,
        Ledger?.State,
        _recorder?.Save(),
        CornerError);
}
