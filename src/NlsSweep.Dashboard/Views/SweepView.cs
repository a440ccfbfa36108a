using NlsSweep.Cluster.Coordination;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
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
    /// <summary>Whether it is drawn point by point, because its points fill no grid or are gathered into ensembles.</summary>
    public bool IsScattered { get; private init; }

    /// <summary>The column that it is refined by.</summary>
    public string? RefinedBy { get; private init; }

    /// <summary>Those of its ensembles.</summary>
    public double[] Quantiles { get; private init; } = [];

    /// <summary>The columns that it is about, the most telling first.</summary>
    public IReadOnlyList<string> MainResults { get; private init; } = [];

    /// <summary>The names of the columns that are worked out from others.</summary>
    public string[] Derived { get; private init; } = [];

    /// <summary>The names of the tables that can be exported.</summary>
    public string[] Tables { get; private init; } = [];

    public static bool Scatters(SweepPlan plan) =>
        plan is not { Refinement: null, Ensemble: null } || plan.Grid.Factors.Any(factor => factor.Axes is not [not SampledAxis]);

    public static SweepView Of(SweepStatus status, SweepPlan plan, bool canSteer) => new(
        status,
        [.. plan.Grid.Axes.Select(axis => AxisView.Of(plan, axis))],
        ColumnView.All(plan.ShownShape),
        plan.Dimension,
        plan.Shape.Solitons,
        Sweeps.Exports.Provenance.Of(plan).Where(pair => pair.Key != "sweep_tables").ToDictionary(),
        canSteer)
    {
        IsScattered = Scatters(plan),
        RefinedBy = plan.Refinement?.Column,
        Quantiles = plan.Ensemble?.Quantiles ?? [],
        Tables = Sweeps.Exports.SweepTables.NamesOf(plan),
        MainResults = plan.MainColumns,
        Derived = [.. plan.Derived.Select(derived => derived.Name)],
    };

    /// <param name="Name">Its name.</param>
    /// <param name="Count">How many values it can take.</param>
    /// <param name="IsLog">Whether its scale is logarithmic.</param>
    /// <param name="Group">The same for axes that advance together.</param>
    /// <param name="Stride">How far apart the numbers of neighbours along it are.</param>
    /// <param name="Parts">Into how many parts refinement may cut the gaps between its first values.</param>
    /// <param name="IsEnsemble">Whether its values are the members of ensembles.</param>
    internal sealed record AxisView(string Name, int Count, bool IsLog, int Group, long Stride, int Parts, bool IsEnsemble)
    {
        private const int MostValues = 1000;

        /// <summary>Its least value, which tells whether it can have a logarithmic scale.</summary>
        public double Least { get; private init; }

        /// <summary>Its values in the order of the file, unless they are very many. A refined axis gives its first ones.</summary>
        public double[]? Values { get; private init; }

        public static AxisView Of(SweepPlan plan, Axis axis)
        {
            (int factor, int parts) = (plan.Grid.FactorOf(axis.Name), (axis as DividedAxis)?.Parts ?? 1);
            return new(
                axis.Name,
                axis.Count,
                axis.IsLogarithmic,
                factor,
                plan.Grid.Stride(factor),
                parts,
                plan.Ensemble?.Factors.Contains(factor) == true)
            {
                Least = axis.Least,
                Values = axis.Count / parts > MostValues ? null : [.. Enumerable.Sequence(0, axis.Count - 1, parts).Select(j => axis[j])],
            };
        }
    }

    /// <param name="Name">Its name.</param>
    /// <param name="IsNumber">Whether its cells are numbers.</param>
    /// <param name="Words">The few words that its cells can be, if it is a category.</param>
    /// <param name="Error">The column that holds its error, if one does.</param>
    internal sealed record ColumnView(string Name, bool IsNumber, IReadOnlyList<string>? Words, string? Error)
    {
        public static ColumnView[] All(TableShape shape) => [.. ResultColumns.For(shape).Select(column => new ColumnView(
            column.Name, column is not Column.Text, (column as Column.Category)?.Words, ResultColumns.ErrorOf(shape, column.Name)))];
    }
}
