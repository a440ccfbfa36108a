using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Results;
using NlsSweep.Sweeps.Settings;

namespace NlsSweep.Sweeps.Plans;

/// <summary>A validated sweep. It works out a point when asked, so its memory does not depend on their number.</summary>
/// <param name="name">The sweep's name, which is safe as a folder's.</param>
/// <param name="source">The file that it was read from.</param>
/// <param name="grid">The axes.</param>
/// <param name="shared">The problem with every setting that names no axis.</param>
/// <param name="varying">The other settings.</param>
internal sealed class SweepPlan(
    string name, SweepSource source, ParameterGrid grid, Problem shared, IReadOnlyList<Assignment> varying)
{
    public const int MaxPoints = 1_000_000_000;

    public string Name => name;

    public SweepSource Source => source;

    public ParameterGrid Grid => grid;

    /// <summary>The version of the numerics whose results the points' keys name.</summary>
    public int Numerics { get; private init; } = Simulation.NumericsVersion;

    public long Count => grid.Count;

    public int Dimension => shared.Model.Dimension;

    /// <summary>The first valid point's problem.</summary>
    public Problem Typical => Enumerable.Range(0, (int)Math.Min(Count, 100_000))
        .Select(index => this[index]).OfType<Point.Valid>().FirstOrDefault()?.Problem ?? shared;

    public RecordSettings Record => Typical.Record;

    public TableShape Shape => new(grid.Names, Dimension, shared.Solitons.Count, shared.Solver.ExactCheck);

    public Point this[long index]
    {
        get
        {
            double[] values = grid.ValuesAt(index);
            Func<string, double?> axes = grid.Lookup(values);
            try
            {
                Problem problem = varying.Aggregate(shared, (partial, setting) => setting.Apply(partial, axes));
                return new Point.Valid(index, values, problem, ProblemKey.Of(problem, Numerics));
            }
            catch (InvalidValueException fault)
            {
                return new Point.Invalid(index, values, fault.Message);
            }
        }
    }

    /// <summary>The same sweep, as another version of the numerics stored it.</summary>
    public SweepPlan Under(int numerics) => new(name, source, grid, shared, varying) { Numerics = numerics };

    /// <summary>Names a point for the user, as "point 7 (a = 0.1, k = 2)".</summary>
    public string Describe(long index) =>
        grid.Axes.Count == 0 ? $"point {index}" : $"point {index} ({grid.Describe(grid.ValuesAt(index))})";
}
