using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Observers;

/// <summary>Keeps account of the mass on each side of a potential: what the box holds there, and what it has absorbed there.</summary>
internal sealed class MassLedger(PreparedProblem problem, PotentialSurvey survey, SolverSettings settings, LedgerState saved) : IObserver
{
    private readonly IPartitioner _sides = problem.Equation.Dimension == 1 && !survey.Borders.IsEmpty && !survey.Borders.IsEndless
        ? new LinePartitioner(survey.Potential, survey.Borders, problem.Copies)
        : new MassPartitioner(survey.Potential, survey.Borders, problem.Copies);

    private readonly MassPartitioner? _slab = problem.Equation.Dimension > 1 && double.IsFinite(survey.Borders.End - survey.Borders.Start)
        ? new(survey.Potential, survey.Borders with { Radius = double.PositiveInfinity }, problem.Copies)
        : null;

    private (Partition Sides, double Alongside) _afterStride;

    public LedgerState State { get; private set; } = saved;

    /// <summary>The mass on each side after the last stride.</summary>
    public Partition Masses => State.Final ?? State.Absorbed.Plus(_afterStride.Sides);

    /// <summary>What the first mesh lacks of the initial wave's jumps is too fast for any potential to turn it.</summary>
    public void Start(Propagator wave) => (_afterStride, State) =
        (Weigh(wave, _sides), State with { Absorbed = new(wave.MissingMass / 2, 0, wave.MissingMass / 2) });

    public void Observe(Propagator wave, StrideReport stride)
    {
        if (State.Final is null)
        {
            _afterStride = Weigh(wave, _sides);
            State = State with { Final = wave.Method.Potential is null ? Masses : null };
        }
    }

    public void AfterAbsorption(Propagator wave)
    {
        if (State.Final is null && settings.Boundary == Boundary.Absorbing)
        {
            (Partition sides, double alongside) = Weigh(wave, _sides);
            State = new(State.Absorbed.Plus(_afterStride.Sides.Plus(sides, -1)), State.Sideways + _afterStride.Alongside - alongside, null);
            _afterStride = (sides, alongside);
        }
    }

    /// <summary>A verdict that has masses of its own keeps them. Any other gets the last ones, with all that they leave open.</summary>
    public Outcome Report(Outcome outcome, Propagator wave)
    {
        if (outcome.Partition is null && (outcome.MeetingTime is null || (survey.Borders.IsEmpty && problem.Varying is not null)))
        {
            return outcome;
        }

        double total = outcome.RemainingMass!.Value;
        Partition masses = outcome.Partition ?? Masses;
        Partition error = outcome.PartitionError ?? Partition.Each(Undecided(outcome, wave, masses));
        double ofWeighing = Math.Abs(State.Sideways) + InBorderCells(wave) + Math.Abs(total * outcome.Balance!.MassDrift);
        return outcome with
        {
            Partition = masses.With(default, Math.Max),
            PartitionError = error.Plus(Partition.Each(ofWeighing)).With(Partition.Each(total), Math.Min),
        };
    }

    /// <summary>
    /// The mass whose side a box that follows the soliton cannot tell. At a given time that is all that it has lost, which may have met the
    /// potential since. In the end it is all but that of a steady soliton which has left.
    /// </summary>
    private double Undecided(Outcome outcome, Propagator wave, Partition masses) =>
        survey.Borders.IsEmpty || survey.Borders.IsEndless ? 0
        : settings.Until is not null ? Math.Abs(outcome.RemainingMass!.Value - (wave.Diagnostics.Mass / problem.Copies))
        : outcome is { Status: Status.Steady, Balance.SolitonMass: { } soliton } && masses.Trapped < masses.Largest()
            ? Math.Abs(outcome.RemainingMass!.Value - Math.Min(soliton, masses.Largest()))
        : outcome.RemainingMass!.Value;

    /// <summary>Beyond one dimension a cell counts wholly to one side, so this much may be on the wrong one.</summary>
    private double InBorderCells(Propagator wave)
    {
        if (problem.Equation.Dimension == 1 || State.Final is not null || survey.Borders.IsEmpty)
        {
            return 0;
        }

        return Widened(wave.Grid.Spacing / 2).DistanceFrom(Widened(-wave.Grid.Spacing / 2)).Largest() / 2;

        Partition Widened(double by) =>
            Weigh(wave, new MassPartitioner(survey.Potential, survey.Borders.Widened(by), problem.Copies)).Sides;
    }

    private (Partition Sides, double Alongside) Weigh(Propagator wave, IPartitioner sides) => (
        sides.Weigh(wave.Method.Wave, wave.Grid, wave.Method.Window.Origin),
        _slab?.Weigh(wave.Method.Wave, wave.Grid, wave.Method.Window.Origin).Trapped ?? 0);
}
