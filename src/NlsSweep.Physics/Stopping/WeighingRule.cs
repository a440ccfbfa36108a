using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Stops once the masses on each side of the potential have settled, or at the end of a timed run.</summary>
internal sealed class WeighingRule(
    PreparedProblem problem, SolverSettings settings, PassPlan plan, MassLedger ledger, WeighingProgress? saved) : IStoppingRule
{
    // In units of 1/ω₀, after the meeting. Beyond one dimension radiation leaves sooner, and each step costs far more. What stays in the
    // zone beats against the radiation, and must be seen to do so.
    private const double ShortestUseful = 4;
    private const double ShortestWait = 12;
    private const double ShortestWaitIfTrapped = 45;
    private const double LongestWaitOnLine = 500;
    private const double LongestWaitInSpace = 60;

    // Samples are this share of their age apart, and verdicts this share.
    private const double SampleSpacing = 0.01;
    private const double VerdictSpacing = 0.1;

    // Radiation that was there from the start is waited for down to this speed, in units of √ω₀. The rest of it shows as a decay.
    private const double SlowestWaves = 0.5;

    private readonly List<MassSample> _history = [.. saved?.History ?? []];
    private double _nextVerdict = saved?.NextVerdict ?? 0;

    public double NextTime => settings.Until ?? Math.Min(settings.MaxTime ?? double.MaxValue, Epoch + (LongestWait / Omega));

    private double Epoch => plan.Target.MeetingTime;

    private double Omega => problem.Initial.Omega;

    private double LongestWait => problem.Equation.Dimension == 1 ? LongestWaitOnLine : LongestWaitInSpace;

    private bool CanBind => problem.PotentialSurvey!.HasWell || Array.Exists(plan.Target.Taken ?? [], part => part.IsTrapped);

    /// <summary>The time by which R₀ has reached the potential.</summary>
    private double Arrival => problem.Field.Radiates
        ? (problem.PotentialSurvey!.Borders.Span(default) + problem.Field.Travel(0) + problem.Scales.Reach)
            / (SlowestWaves * Math.Sqrt(Omega))
        : 0;

    public Outcome? Judge(Propagator wave, bool isDue, bool isAskedToWait)
    {
        double age = wave.Time - Epoch;
        if (age > (_history is [.., var last] ? (1 + SampleSpacing) * last.Age : 0))
        {
            _history.Add(new(age, ledger.Masses));
        }

        if (isDue && settings.Until is not null)
        {
            return Weighed(new(ledger.Masses, default));
        }

        double shortest = ledger.Masses.Trapped > plan.FitTolerance ? ShortestWaitIfTrapped : ShortestWait;
        if (!isDue && (age < Math.Max(_nextVerdict, shortest / Omega) || wave.Time < Math.Max(Arrival, plan.NotBefore)))
        {
            return null;
        }

        _nextVerdict = (1 + VerdictSpacing) * age;
        MassLimits? limits = _history is [] ? null : settings.Until is null ? MassLimits.Best(_history) : MassLimits.Last(_history);
        if (limits is null || age < ShortestUseful / Omega || wave.Time < Arrival)
        {
            return isDue ? Weighed(new(ledger.Masses, Partition.Each(double.MaxValue / 2))) : null;
        }

        // With nothing to bind it, or too soon to tell, all that is in the zone may leave, however slowly it has begun to.
        if (!CanBind || age < shortest / Omega)
        {
            limits = limits with { Errors = limits.Errors.With(Partition.Each(Math.Abs(limits.Masses.Trapped)), Math.Max) };
        }

        return isDue || limits.Errors.Largest() <= plan.FitTolerance ? Weighed(limits) : null;
    }

    public Outcome JudgeEmpty(Propagator wave) => Weighed(new(default, default));

    public StoppingProgress Save() => new WeighingProgress([.. _history], _nextVerdict);

    private static Outcome Weighed(MassLimits limits) => new(Status.Finished) { Partition = limits.Masses, PartitionError = limits.Errors };
}
