using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Refining;

/// <summary>A cell inside which the outcome jumps.</summary>
/// <param name="From">The axes' values at its first corner.</param>
/// <param name="To">Those at the opposite one.</param>
/// <param name="Before">The outcome at the first.</param>
/// <param name="After">The other outcome.</param>
internal sealed record Threshold(double[] From, double[] To, Refinement.Finding Before, Refinement.Finding After)
{
    public double Middle(int axis) => (From[axis] + To[axis]) / 2;

    public double Error(int axis) => Math.Abs(To[axis] - From[axis]) / 2;

    /// <summary>As in "v0 = 0.7009 ± 0.0001: v_inf jumps from -0.62 to 0.62", or "…: fate changes from reflected to trapped".</summary>
    public string Describe(SweepPlan plan)
    {
        IEnumerable<string> place = plan.Grid.Names.Select((name, j) => Error(j) == 0
            ? $"{name} = {From[j]}"
            : $"{name} = {Math.Round(Middle(j), Math.Clamp(1 - (int)Math.Floor(Math.Log10(Error(j))), 0, 15))} ± {Error(j):g2}");
        Column column = ResultColumns.Named(plan.Shape, plan.Refinement!.Column);
        string sides = $"from {Spell(Before.Value)} to {Spell(After.Value)}";
        bool finalStateChanges = column.IsDiscrete && Before.HasFinalState && After.HasFinalState && Before.Value != After.Value;
        return $"{string.Join(", ", place)}: " + (finalStateChanges ? $"{column.Name} changes {sides}"
            : Before.Status != After.Status ? $"{Before.Status.Word} becomes {After.Status.Word}"
            : $"{column.Name} jumps {sides}");

        string Spell(double? value) => value is null ? "nothing" : $"{column.Decode(value):g4}";
    }

    public static SideTable Table(SweepPlan plan, IEnumerable<Threshold> thresholds)
    {
        Column refined = ResultColumns.Named(plan.Shape, plan.Refinement!.Column);
        IEnumerable<(int Index, Axis Item)> axes = plan.Grid.Axes.Index();
        CellType type = refined is Column.Category ? CellType.Text : CellType.Real;
        ThresholdColumn[] values =
        [
            new($"{refined.Name}_from", type, one => refined.Decode(one.Before.Value)),
            new($"{refined.Name}_to", type, one => refined.Decode(one.After.Value)),
        ];
        ThresholdColumn[] columns =
        [
            .. axes.Select(axis => new ThresholdColumn(axis.Item.Name, CellType.Real, one => one.Middle(axis.Index))),
            .. axes.Where(axis => axis.Item is DividedAxis)
                .Select(axis => new ThresholdColumn($"{axis.Item.Name}_err", CellType.Real, one => one.Error(axis.Index))),
            new("status_from", CellType.Text, one => one.Before.Status.Word),
            new("status_to", CellType.Text, one => one.After.Status.Word),
            .. refined.Name == "status" ? [] : values,
        ];
        return new SideTable(
            "thresholds",
            [.. columns.Select(column => (column.Name, column.Type))],
            thresholds.Select(one => Array.ConvertAll(columns, column => column.Cell(one))).ToAsyncEnumerable());
    }

    private sealed record ThresholdColumn(string Name, CellType Type, Func<Threshold, object?> Cell);
}
