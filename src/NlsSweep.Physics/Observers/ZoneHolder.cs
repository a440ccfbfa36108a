using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>Keeps the potential and all of the initial wave in a box at rest, so that whatever the box absorbs is on its way out.</summary>
internal sealed class ZoneHolder(PreparedProblem problem, PotentialSurvey survey, SolverSettings settings, Accuracy accuracy) : IObserver
{
    public GridNeeds FirstNeeds
    {
        get
        {
            double zone = Math.Min(survey.Borders.Span(default), problem.FastestSpeed * settings.Until ?? double.MaxValue);
            double tails = problem.Equation.Extent(problem.Field.LowestFrequency, accuracy.ClearWidths);
            return new(0, survey.Spacing, Math.Max(zone + tails, problem.Field.Travel(0) + Math.Max(tails, problem.Scales.Reach)));
        }
    }

    public void Attach(Propagator wave) => wave.Method.Potential = survey.Potential;

    public void Observe(Propagator wave, StrideReport stride)
    {
    }

    public Outcome Report(Outcome outcome, Propagator wave) => outcome;
}
