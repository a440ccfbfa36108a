using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Deriving;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Plans;

/// <summary>A validated sweep. It works out a point when asked, so its memory does not depend on their number.</summary>
/// <param name="Name">The sweep's name, which is safe as a folder's.</param>
/// <param name="Source">The files that it was read from.</param>
/// <param name="Grid">Every place where it may have a point.</param>
/// <param name="Shared">The problem with every setting that names no axis.</param>
/// <param name="Varying">The other settings.</param>
internal sealed record SweepPlan(string Name, SweepSource Source, ParameterGrid Grid, Problem Shared, IReadOnlyList<Assignment> Varying)
{
    public const int MaxPoints = 1_000_000_000;

    private const int MostPlacesTried = 100_000;

    public required Selection Selection { get; init; }

    /// <summary>The number of points or, if it is refined, of those that it starts with.</summary>
    public required long Count { get; init; }

    public RefinementPlan? Refinement { get; init; }

    public EnsemblePlan? Ensemble { get; init; }

    public IReadOnlyList<DerivedColumn> Derived { get; init; } = [];

    /// <summary>The version of the numerics whose results the points' keys name.</summary>
    public int Numerics { get; init; } = NumericsVersion.Current;

    /// <summary>The release under whose rules the file was read.</summary>
    public Version Release { get; init; } = Releases.Current;

    public SweepVersion Version { get; init; } = SweepVersion.Unstored;

    /// <summary>The older numerics of which the store may hold results or checkpoints, newest first. Mostly there are none.</summary>
    public IEnumerable<int> OlderNumerics =>
        Version.OldestNumerics < Numerics ? Enumerable.Sequence(Numerics - 1, Version.OldestNumerics, -1) : [];

    /// <summary>Whether some of its rows may be of older numerics.</summary>
    public bool KeepsOlderResults => !Version.Recomputes && Version.OldestNumerics < Numerics;

    public int Dimension => Shared.Model.Dimension;

    /// <summary>The problem at the first place in the grid that has one.</summary>
    public Problem FirstProblem => field ??= Enumerable.Range(0, (int)Math.Min(Grid.Count, MostPlacesTried))
        .Select(index => Resolve(index, Grid.ValuesAt(index))).OfType<Point.Valid>().FirstOrDefault()?.Problem ?? Shared;

    public RecordSettings Record => FirstProblem.Record;

    public TableShape Shape => new(Grid.Names, Dimension, Shared.Solitons.Count, Shared.Solver.ExactCheck) { Derived = Derived };

    /// <summary>Whether some points differ only in their frame, and so share a simulation.</summary>
    public bool MayShare => Varying.Any(setting => setting.OnlyMovesTheFrame) && Symmetry.IsShareable(Shared) && !HasPotential
        && !Varying.Any(setting => setting.Names.Any(name => Variables.AnyLabCoordinate.Contains(name)) && setting.Key != "u0")
        && !(Varying.Any(setting => setting.Key == "d0") && FirstProblem.Initial.U0?.Mentions(Variables.AnyLabCoordinate) == true);

    /// <summary>How many points each simulation serves, by the factors that do nothing but change the frame.</summary>
    public double PointsPerSimulation => !MayShare ? 1 : ParameterGrid.SizeOf(Grid.Factors.Where(factor =>
        !Varying.Any(setting => !setting.OnlyMovesTheFrame && factor.Axes.Any(axis => setting.Names.Contains(axis.Name)))));

    public bool HasPotential =>
        Shared.Model.HasPotential || Varying.Any(setting => setting.Key == "potential") || FirstProblem.Model.HasDefect;

    public Point this[long index] =>
        Grid.ValuesAt(index) is var values && Selection.Includes(values) ? Resolve(index, values) : new Point.Excluded(index, values);

    /// <summary>
    /// The numbers of some points: one from each of equal stretches of the grid, shuffled so that the first few are as fair a sample as
    /// all of them.
    /// </summary>
    public long[] Sample(int size)
    {
        var random = new Random(1);
        int stretches =
            (int)Math.Min(Math.Min(Grid.Count, Selection.MostTried), Refinement is null ? (double)size * Grid.Count / Count : size);
        long[] indices = [.. Enumerable.Range(0, stretches)
            .Select(j => random.NextInt64(Edge(j), Edge(j + 1)))
            .Where(index => Selection.Includes(Grid.ValuesAt(index)))];
        random.Shuffle(indices);
        return indices;

        long Edge(int stretch) => (long)((Int128)stretch * Grid.Count / stretches);
    }

    /// <summary>Names a point for the user, as "point 7 (a = 0.1, k = 2)".</summary>
    public string Describe(long index) =>
        Grid.Axes.Count == 0 ? $"point {index}" : $"point {index} ({Grid.Describe(Grid.ValuesAt(index))})";

    private Point Resolve(long index, double[] values)
    {
        Func<string, double?> axes = Grid.Lookup(values);
        try
        {
            Problem problem = Varying.Aggregate(Shared, (partial, setting) => setting.Apply(partial, axes));
            return new Point.Valid(index, values, problem, ProblemKey.Of(Symmetry.AtRest(problem), Numerics));
        }
        catch (InvalidValueException fault)
        {
            return new Point.Invalid(index, values, fault.Message);
        }
    }
}
