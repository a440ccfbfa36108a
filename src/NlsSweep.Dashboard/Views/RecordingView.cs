using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>One soliton's recording over a span of time, in the lab frame, cut down to what a page can draw.</summary>
/// <param name="Trajectory">The columns of its trajectory, by name.</param>
/// <param name="X">Places along the first axis, which cover where things happen.</param>
/// <param name="Frames">The recorded fields.</param>
/// <param name="Paths">The paths of all the point's solitons.</param>
internal sealed record RecordingView(Dictionary<string, double?[]> Trajectory, double[] X, FrameView[] Frames, PathView[] Paths)
{
    // Radiation with more than this share of the mass shows on a linear scale, and would fill a logarithmic one.
    private const double FaintShare = 0.05;

    // So does a wave that has more than this share of its height left halfway through.
    private const double FadedShare = 0.2;

    /// <summary>V at <see cref="X"/>: one row, or one for each frame if it changes. It is empty without a potential.</summary>
    public float?[][] Potential { get; private init; } = [];

    /// <summary>Whether only a logarithmic scale shows what happens: one soliton sheds a little radiation, or the wave fades.</summary>
    public bool IsFaint { get; private init; }

    /// <summary>Whether it covers all of the run, or of the record.</summary>
    public bool IsWhole { get; init; }

    /// <summary>For a replay, whether it ends as the row does; or null if there is nothing to compare.</summary>
    public bool? AgreesWithRow { get; init; }

    public static RecordingView Of(TableShape shape, RecordedPoint point, int soliton, EventSpan span, PictureSize size)
    {
        Problem problem = point.Point.Problem;
        Recording[] recordings = [.. point.Recordings.Select(recording => Within(recording, span))];
        (Recording own, Outcome row) = (recordings[soliton], new ResultRow(point.Point, point.Result, soliton).Outcome);
        var table = RecordTable.Trajectories(shape);
        double?[][] samples = [.. table.Rows(point, own with { Trajectory = PictureSize.Thin(own.Trajectory, size.Samples) })];
        Dictionary<string, double?[]> trajectory =
            table.Names.Index().ToDictionary(name => name.Item, name => Array.ConvertAll(samples, cells => Finite(cells[name.Index])));
        PathView[] paths = PathView.Of(problem, row, recordings, span, size);
        if (own.Fields is not [var first, ..])
        {
            return new RecordingView(trajectory, [], [], paths);
        }

        bool onlySheds = problem is { Companions: [], Model.IsInhomogeneous: false }
            && row is { Status: Status.Steady or Status.Unsettled or Status.Finished, FinalState: null or { Solitons.Count: 1 } };
        WholeWave[] waves = Array.ConvertAll(
            PictureSize.Thin([.. Enumerable.Range(0, own.Fields.Length)], size.Frames(first.Grid.Axes)),
            index => new WholeWave(problem, recordings, soliton, index));
        var window = PictureWindow.Around(waves, paths, onlySheds);
        double[] x = window.Places(size.Pixels);
        PotentialView? potential = problem.Model.HasPotential ? new(problem, window) : null;
        bool changes = problem.Model is { IsDriven: true } or { Dimension: > 1 };
        return new RecordingView(trajectory, x, Array.ConvertAll(waves, wave => FrameView.Of(wave, window, x, potential, size)), paths)
        {
            Potential = potential is null ? [] : [.. waves.Take(changes ? waves.Length : 1).Select(wave => potential.Along(x, wave))],
            IsFaint = (onlySheds && row.Balance?.RadiatedMass < FaintShare * row.InitialMass)
                || Height(waves[waves.Length / 2]) < FadedShare * Height(waves[0]),
        };
    }

    private static double Height(WholeWave wave) => wave.Own.Nodes().Max(node => node.Height);

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static Recording Within(Recording? recording, EventSpan span) => recording is null ? new([], []) : recording with
    {
        Trajectory = Array.FindAll(recording.Trajectory, moment => span.Holds(moment.Time)),
        Fields = Array.FindAll(recording.Fields, field => span.Holds(field.Time)),
    };
}
