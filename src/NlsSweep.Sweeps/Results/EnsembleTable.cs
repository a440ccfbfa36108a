using MathNet.Numerics.Statistics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>Statistics of the results over some factors, for each combination of the others.</summary>
internal static class EnsembleTable
{
    /// <summary>
    /// Only members that are steady or finished count in the statistics, and the table says how many of all they are. The shares of
    /// the fates are among all members that have one, since a trapped or bound state often stays unsettled.
    /// </summary>
    /// <param name="plan">The sweep.</param>
    /// <param name="rowsOf">Gives the rows that some points have.</param>
    public static SideTable Of(SweepPlan plan, Func<IEnumerable<long>, IAsyncEnumerable<ResultRow>> rowsOf)
    {
        (ParameterGrid grid, TableShape shape) = (plan.Grid, plan.Shape);
        (int[] factors, double[] quantiles) = plan.Ensemble!;
        string[] wanted =
        [
            .. plan.FirstProblem.Solver.Until is null
                ? ["omega_inf", .. shape.Components("v_inf"), .. shape.Components("shift_inf")]
                : (string[])["omega_end", .. shape.Components("v_end"), .. shape.Components("position_end")],
            "mass_soliton",
            "mass_radiated",
            .. plan.HasPotential ? ["mass_transmitted", "mass_reflected", "mass_trapped"] : (string[])[],
        ];
        Column[] own = [.. ResultColumns.For(shape with { Derived = [] }).Where(column => wanted.Contains(column.Name))];
        Column[] columns = [.. own, .. shape.Derived.Select(derived => ResultColumns.Named(shape, derived.Name))];
        int[] kept = [.. Enumerable.Range(0, grid.Names.Count).Where(axis => !factors.Contains(grid.FactorOf(grid.Names[axis])))];
        string[] statistics = ["mean", "std", .. quantiles.Select(share => $"q{100 * share:00.####}")];
        bool hasFates = plan.FirstProblem.Solver.Until is null;
        string[] fateNames = hasFates ? ["members_with_fate", .. FateNames.Words.Select(word => $"share_{word}")] : [];
        string[] names =
        [
            .. kept.Select(axis => grid.Names[axis]),
            .. shape.Solitons > 1 ? ["soliton"] : (string[])[],
            "members",
            "members_used",
            .. own.SelectMany(StatisticsOf),
            .. fateNames.Select(shape.FreeName),
            .. columns[own.Length..].SelectMany(column => StatisticsOf(column).Append($"{column.Name}_members")).Select(shape.FreeName),
        ];
        return new SideTable("ensemble", [.. names.Select(name => (name, CellType.Real))], Rows());

        IEnumerable<string> StatisticsOf(Column column) => statistics.Select(statistic => $"{column.Name}_{statistic}");

        Member Read(ResultRow row) => new(
            row.Outcome.Status is Status.Steady or Status.Finished ? Array.ConvertAll(columns, column => column.Number(row)) : null,
            row.Outcome.FinalState?.Fate);

        IEnumerable<long> Along(bool members) =>
            grid.Combinations(factor => Enumerable.Range(0, factors.Contains(factor) == members ? grid.Factors[factor].Count : 1));

        async IAsyncEnumerable<object?[]> Rows()
        {
            foreach (long first in Along(members: false))
            {
                var members = await rowsOf(Along(members: true).Select(offset => first + offset)).ToLookupAsync(row => row.Soliton, Read);
                foreach (IGrouping<int, Member> soliton in members)
                {
                    double?[][] used = [.. soliton.Select(member => member.Values).OfType<double?[]>()];
                    double[][] sorted = [.. columns.Select((_, j) => used.Select(values => values[j]).OfType<double>().Order().ToArray())];
                    yield return
                    [
                        .. kept.Select(axis => (object)grid.ValuesAt(first)[axis]),
                        .. shape.Solitons > 1 ? [(double)soliton.Key] : (object[])[],
                        (double)soliton.Count(),
                        (double)used.Length,
                        .. sorted[..own.Length].SelectMany(values => Describe(values, quantiles)),
                        .. hasFates ? Shares([.. soliton.Select(member => member.Fate).OfType<Fate>()]) : [],
                        .. sorted[own.Length..].SelectMany(values => Describe(values, quantiles).Append((double)values.Length)),
                    ];
                }
            }
        }
    }

    /// <summary>The sample's mean and standard deviation, and quantiles by linear interpolation, as NumPy has them.</summary>
    private static IEnumerable<object?> Describe(double[] sorted, double[] quantiles) =>
        new[] { sorted.Mean(), sorted.StandardDeviation() }
            .Concat(quantiles.Select(share => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7)))
            .Select(value => double.IsFinite(value) ? (object)value : null);

    /// <summary>How many fates there are, and the share of each kind among them.</summary>
    private static object?[] Shares(Fate[] fates) =>
    [
        (double)fates.Length,
        .. Enum.GetValues<Fate>().Select(kind => fates is [] ? null : (object)((double)fates.Count(fate => fate == kind) / fates.Length)),
    ];

    private readonly record struct Member(double?[]? Values, Fate? Fate);
}
