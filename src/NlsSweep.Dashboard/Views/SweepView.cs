using NlsSweep.Cluster.Coordination;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>What a page must know of a sweep before it asks for any results.</summary>
internal sealed record SweepView(
    SweepStatus Status,
    SweepView.AxisView[] Axes,
    SweepView.ColumnView[] Columns,
    int Dimension,
    int Solitons,
    Dictionary<string, string> Provenance,
    bool CanSteer)
{
    public static SweepView Of(StoredSweep sweep, SweepPlan plan, bool hasSilos, bool canSteer) => new(
        SweepStatus.Of(sweep, hasSilos),
        [.. plan.Grid.Axes.Select(axis => new AxisView(axis.Name, axis.Count, axis is LogAxis))],
        [.. ResultColumns.For(plan.Shape).Select(column => new ColumnView(column.Name, column is not Column.Text))],
        plan.Dimension,
        plan.Shape.Solitons,
        Sweeps.Exports.Provenance.Of(plan),
        canSteer);

    internal sealed record AxisView(string Name, int Count, bool IsLog);

    internal sealed record ColumnView(string Name, bool IsNumber);
}
