using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Refining;

/// <summary>Chooses a sweep's points round by round, by halving the cells across which the status or a column changes most.</summary>
/// <remarks>
/// A round follows from the results of those before it and from nothing else. So the points do not depend on the slots or on timing,
/// and whoever reads the store arrives at the same ones: nothing of this is saved. The grid is finite, so it always ends.
/// </remarks>
internal sealed class Refinement
{
    // A gradual change is a share of the column's range, so these two beat any. A budget goes to the greater first.
    private const double StatusChange = 2;
    private const double FinalStateChange = 3;

    private readonly SweepPlan _plan;
    private readonly RefinementPlan _wanted;
    private readonly HashSet<long> _chosen = [];
    private readonly Dictionary<long, Finding> _known = [];
    private readonly HashSet<Cell> _cells;
    private readonly Column _column;
    private readonly Column? _derivedError;
    private readonly double _noise;
    private double _range;

    public Refinement(SweepPlan plan)
    {
        (_plan, _wanted, _noise) = (plan, plan.Refinement!, 10 * plan.FirstProblem.Solver.Tolerance);
        _column = ResultColumns.Named(plan.Shape, _wanted.Column);
        _derivedError = plan.Derived.FirstOrDefault(derived => derived.Name == _wanted.Column) is { ErrorName: var error }
            ? ResultColumns.Named(plan.Shape, error)
            : null;
        Cell.Side[] sides = [.. _wanted.Factors.Select(factor => new Cell.Side(Parts(factor), plan.Grid.Stride(factor)))];
        _cells = [.. plan.Grid.Combinations(Starts).Select(corner => new Cell(corner, sides[0], sides.ElementAtOrDefault(1)))];
        Round = [.. Unchosen(_cells.SelectMany(cell => cell.Corners)).Order()];
        _chosen.UnionWith(Round);

        int Parts(int factor) => (plan.Grid.Factors[factor].Axes[0] as DividedAxis)?.Parts ?? 1;

        IEnumerable<int> Starts(int factor) =>
            Enumerable.Sequence(0, plan.Grid.Factors[factor].Count - (_wanted.Factors.Contains(factor) ? 2 : 1), Parts(factor));
    }

    /// <summary>The points whose results it waits for. There are none once it has ended.</summary>
    public long[] Round { get; private set; }

    /// <summary>The smallest cells across which the finished rounds show a jump.</summary>
    public Threshold[] Thresholds { get; private set; } = [];

    public int Count => _chosen.Count;

    /// <summary>Every point so far, in order.</summary>
    public long[] Points() => [.. _chosen.Order()];

    /// <summary>Takes in the results of a whole round, and chooses the next.</summary>
    public void Advance(IEnumerable<ResultRow> round)
    {
        foreach (ResultRow row in round)
        {
            // A derived column has any scale, so only its own error tells what is too small a change to follow.
            double noise = (2 * _derivedError?.Number(row)) ?? _noise;
            _known[row.Point.Index] = new Finding(row.Outcome.Status, _column.Code(row), row.Outcome.FinalState is not null, noise);
        }

        _range = _known.Values.Max(found => found.Value) - _known.Values.Min(found => found.Value) ?? 0;
        int before;
        do
        {
            // Cutting a cell adds no point if its neighbours have brought them all, and then its halves are judged at once.
            (before, Thresholds) = (_cells.Count, [.. Jumps()]);
            Round = [.. NextRound().Order()];
        }
        while (Round.Length == 0 && _cells.Count > before);
    }

    /// <summary>A row of older numerics has no final state. That says nothing of its fate, and so is no change.</summary>
    private static double DiscreteChange(Finding[] found) =>
        found.Where(one => one.HasFinalState).DistinctBy(one => one.Value).Count() > 1 ? FinalStateChange
        : found.DistinctBy(one => one.Status).Count() > 1 ? StatusChange
        : 0;

    /// <summary>Each cell with a jump, and the two of its corners that differ most.</summary>
    private IEnumerable<Threshold> Jumps() =>
        from cell in _cells.OrderBy(cell => cell.Corner)
        let corners = cell.Corners.Where(_known.ContainsKey).Select(corner => _known[corner]).ToArray()
        where corners.Length > 1 && Change(corners) > Math.Max(_wanted.Contrast, Math.Min(1, 4 * Breadth(cell)))
        let near = _column.IsDiscrete ? corners.MaxBy(one => one.HasFinalState) : corners[0]
        let far = corners.MaxBy(other => Change([near, other]))
        let isInOrder = corners.IndexOf(near) <= corners.IndexOf(far)
        select new Threshold(
            _plan.Grid.ValuesAt(cell.Corner), _plan.Grid.ValuesAt(cell.FarCorner), isInOrder ? near : far, isInOrder ? far : near);

    /// <summary>The largest share of an axis that a cell spans. An even slope changes by no more across it.</summary>
    private double Breadth(Cell cell) =>
        _wanted.Factors.Zip([cell.Across, cell.Up], (factor, side) => side.Parts / (_plan.Grid.Factors[factor].Count - 1.0)).Max();

    private List<long> NextRound()
    {
        (Cell Cell, double Change)[] open = [.. _cells.Where(cell => cell.CanSplit)
            .Select(cell => (cell, Change: Change([.. cell.Nodes.Where(_known.ContainsKey).Select(node => _known[node])])))
            .Where(one => one.Change > 0)];
        double steepest = open.Select(one => one.Change).DefaultIfEmpty().Max();
        bool hasJumps = steepest > _wanted.Contrast;
        Queue<(Cell Cell, bool IsGuess)> due = new(open
            .Where(one => hasJumps ? one.Change > _wanted.Contrast : _wanted.Fills && one.Change >= steepest / 2)
            .OrderByDescending(one => (hasJumps ? one.Cell.Area : 0, one.Change, -one.Cell.Corner))
            .Select(one => (one.Cell, false)));

        List<long> round = [];
        while (due.TryDequeue(out var next) && !(next.IsGuess && round.Count >= _wanted.Batch))
        {
            long[] added = [.. Unchosen(next.Cell.Nodes)];
            if (_chosen.Count + added.Length > (_wanted.Budget ?? RefinementPlan.MostPoints))
            {
                break;
            }

            round.AddRange(added);
            _chosen.UnionWith(added);
            _cells.Remove(next.Cell);
            _cells.UnionWith(next.Cell.Halves);
            next.Cell.Halves.Where(half => hasJumps && half.CanSplit).ToList().ForEach(half => due.Enqueue((half, true)));
        }

        return round;
    }

    private IEnumerable<long> Unchosen(IEnumerable<long> indices) =>
        indices.Distinct().Where(index => !_chosen.Contains(index) && _plan.Selection.Includes(_plan.Grid.ValuesAt(index)));

    private double Change(Finding[] found) => _column.IsDiscrete ? DiscreteChange(found) : GradualChange(found);

    /// <summary>The share of its range that the column spans among these points. Where their statuses differ, that beats any.</summary>
    private double GradualChange(Finding[] found) => found.DistinctBy(one => (one.Status, one.Value is null)).Count() > 1
        ? StatusChange
        : found.Max(one => one.Value) - found.Min(one => one.Value) is { } span && span > found.Min(one => one.Noise) ? span / _range : 0;

    /// <summary>What refinement needs of a result.</summary>
    internal readonly record struct Finding(Status Status, double? Value, bool HasFinalState, double Noise);
}
