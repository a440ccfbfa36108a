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

    /// <summary>As in "v0 = 0.7009 ± 0.0001: v_inf jumps from -0.62 to 0.62".</summary>
    public string Describe(SweepPlan plan)
    {
        IEnumerable<string> place = plan.Grid.Names.Select((name, j) => Error(j) == 0
            ? $"{name} = {From[j]}"
            : $"{name} = {Math.Round(Middle(j), Math.Clamp(1 - (int)Math.Floor(Math.Log10(Error(j))), 0, 15))} ± {Error(j):g2}");
        return $"{string.Join(", ", place)}: " + (Before.Status != After.Status
            ? $"{Before.Status.Word} becomes {After.Status.Word}"
            : $"{plan.Refinement!.Column} jumps from {Spell(Before.Value)} to {Spell(After.Value)}");

        static string Spell(double? value) => value is null ? "nothing" : $"{value:g4}";
    }

    public static SideTable Table(SweepPlan plan, IEnumerable<Threshold> thresholds)
    {
        (string column, IEnumerable<(int Index, Axis Item)> axes) = (plan.Refinement!.Column, plan.Grid.Axes.Index());
        (string Name, Func<Threshold, object?> Cell)[] columns =
        [
            .. axes.Select(axis => Named(axis.Item.Name, one => one.Middle(axis.Index))),
            .. axes.Where(axis => axis.Item is DividedAxis).Select(axis => Named($"{axis.Item.Name}_err", one => one.Error(axis.Index))),
            Named("status_from", one => one.Before.Status.Word),
            Named("status_to", one => one.After.Status.Word),
            .. column == "status"
                ? []
                : new[] { Named($"{column}_from", one => one.Before.Value), Named($"{column}_to", one => one.After.Value) },
        ];
        return new SideTable(
            "thresholds",
            [.. columns.Select(one => (one.Name, one.Name is "status_from" or "status_to"))],
            thresholds.Select(one => Array.ConvertAll(columns, column => column.Cell(one))).ToAsyncEnumerable());

        static (string, Func<Threshold, object?>) Named(string name, Func<Threshold, object?> cell) => (name, cell);
    }
}
