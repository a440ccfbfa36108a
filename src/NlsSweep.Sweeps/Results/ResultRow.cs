using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>A point, its result, and which of its solitons the row is about.</summary>
internal sealed record ResultRow(Point Point, SimulationResult Result, int Soliton = 0)
{
    /// <summary>A point that failed as a whole has one outcome for all its solitons.</summary>
    public Outcome Outcome { get; } = Result.Outcome.EachSoliton().Take(Soliton + 1).Last();
}
