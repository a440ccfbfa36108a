using System.Numerics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>A point with the recording of each of its solitons. One that failed before it began has none.</summary>
internal sealed record RecordedPoint(Point.Valid Point, SimulationResult Result, IReadOnlyList<Recording?> Recordings)
{
    /// <summary>The simulation's recordings, in the point's own frame.</summary>
    public IReadOnlyList<Recording?> Recordings { get; } = [.. Recordings.Select(recording => Symmetry.FromRest(Point.Problem, recording))];

    /// <summary>Whether a soliton radiates toward others in boxes of their own. The sum of the boxes then only resembles u.</summary>
    public bool HasUnfeltRadiation =>
        Result.Outcome.EachSoliton().Any(outcome => outcome.Note?.Contains(Notes.UnfeltRadiation, StringComparison.Ordinal) == true);

    /// <summary>The whole u at one of the recorded times, at every combination of these lab coordinates.</summary>
    public Complex[] Field(int index, double[][] axes) =>
        Parts(index).Select(part => part.At(axes)).Aggregate((sum, part) => [.. sum.Zip(part, Complex.Add)]);

    /// <summary>Whether no box is missing from <see cref="Parts"/>, as one is whose run failed or ended before this time.</summary>
    public bool HasAllParts(int index) => Parts(index).Count() == (Point.Problem.Solver.Frame == Frame.Fixed ? 1 : Boxes().Count());

    /// <summary>The snapshots that add up to u. Solitons that share a box, as all do in a fixed frame, count once.</summary>
    public IEnumerable<Snapshot> Parts(int index) => Boxes()
        .Select(recording => recording?.Fields.ElementAtOrDefault(index))
        .OfType<Snapshot>()
        .Take(Point.Problem.Solver.Frame == Frame.Fixed ? 1 : Recordings.Count);

    private IEnumerable<Recording?> Boxes() => Recordings.Where((recording, soliton) => (recording?.SharedBox ?? soliton) == soliton);
}
