using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Observers;

/// <summary>Keeps the wave and the collective coordinates at evenly spaced times, for pictures.</summary>
/// <remarks>Unlike a record that the user asks for, it leaves the pass its radial symmetry, its small box and its coarse mesh.</remarks>
/// <param name="problem">The problem.</param>
/// <param name="settings">The settings of the pass.</param>
/// <param name="times">The times of the coordinates, in ascending order.</param>
/// <param name="samplesPerField">The wave is kept at the first of them, and then at every so many.</param>
internal sealed class SnapshotSeries(PreparedProblem problem, SolverSettings settings, double[] times, int samplesPerField) : IObserver
{
    // Half of the stencil that reads a wave between its nodes.
    private const int SpareCells = 6;

    // Beyond this many bytes every other field is dropped, and later ones are kept half as often.
    private const long MostBytes = 200_000_000;

    private readonly Recorder _recorder = new(problem, settings, null);
    private readonly List<Recording.Moment> _trajectory = [];
    private List<Snapshot> _fields = [];
    private int _samplesPerField = samplesPerField;

    /// <summary>The half width to keep undamped.</summary>
    public double View { get; init; }

    public GridNeeds FirstNeeds => GridNeeds.None with { View = View };

    public double NextTime => NeedsMoreTime ? times[_trajectory.Count] : double.PositiveInfinity;

    public bool NeedsMoreTime => _trajectory.Count < times.Length;

    public Recording Recording => new([.. _trajectory], [.. _fields]);

    public void Start(Propagator wave) => KeepWhatIsDue(wave);

    public void Observe(Propagator wave, StrideReport stride) => KeepWhatIsDue(wave);

    public Outcome Report(Outcome outcome, Propagator wave) => outcome;

    /// <summary>In the plane and in space most cells lie in the absorbing layer, which no picture shows.</summary>
    private static Snapshot WithoutLayer(Snapshot field)
    {
        Grid grid = field.Grid;
        int points = 2 * ((int)(field.Clear / grid.Spacing) + SpareCells);
        if (grid.Axes == 1 || points >= grid.Points)
        {
            return field;
        }

        Grid inner = grid with { Points = points, HalfWidth = points * grid.Spacing / 2 };
        return field with { Grid = inner, Re = Cut(field.Re), Im = Cut(field.Im), Phi = field.Phi is [] ? [] : Cut(field.Phi) };

        double[] Cut(double[] values)
        {
            (var cut, int skipped) = (new double[inner.Size], (grid.Points - points) / 2);
            for (int row = 0; row < cut.Length; row += points)
            {
                int start = Enumerable.Range(0, grid.Axes).Sum(axis => (inner.IndexAlong(axis, row) + skipped) * grid.Stride(axis));
                Array.Copy(values, start, cut, row, points);
            }

            return cut;
        }
    }

    private void KeepWhatIsDue(Propagator wave)
    {
        while (Instant.HasCome(NextTime, wave.Time))
        {
            if (_trajectory.Count % _samplesPerField == 0)
            {
                _fields.Add(WithoutLayer(_recorder.TakeSnapshot(NextTime, wave)));
            }

            if (_fields.Count > 2 && _fields.Sum(field => 3L * sizeof(double) * field.Re.Length) > MostBytes)
            {
                (_fields, _samplesPerField) = ([.. _fields.Where((_, j) => j % 2 == 0)], 2 * _samplesPerField);
            }

            _trajectory.Add(new(NextTime, wave.Coordinates is { } now ? problem.Frame.ToLab(now, wave.Time) : null));
        }
    }
}
