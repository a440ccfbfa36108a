using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>A point and its result.</summary>
internal sealed record ResultRow(Point Point, SimulationResult Result)
{
    public Outcome Outcome => Result.Outcome;
}
