using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>A point, the result of its simulation, and which of its solitons the row is about.</summary>
internal sealed record ResultRow(Point Point, SimulationResult Result, int Soliton = 0)
{
    /// <summary>The outcome in the point's own frame. A point that failed as a whole has one outcome for all its solitons.</summary>
    public Outcome Outcome { get; } = (Point is Point.Valid valid ? Symmetry.FromRest(valid.Problem, Result.Outcome) : Result.Outcome)
        .EachSoliton().Take(Soliton + 1).Last();

    /// <summary>The rows of all the point's solitons, of which a sweep has so many.</summary>
    public IEnumerable<ResultRow> ForEachSoliton(int solitons) =>
        Enumerable.Range(0, solitons).Select(soliton => soliton == Soliton ? this : new ResultRow(Point, Result, soliton));
}
