using MathNet.Numerics.Statistics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Ensembles;

/// <summary>Statistics of the results over some factors, for each combination of the others.</summary>
/// <param name="Factors">The factors whose places are the members.</param>
/// <param name="Quantiles">The quantiles wanted, in ascending order.</param>
internal sealed record Ensemble(int[] Factors, double[] Quantiles)
{
    public const int MostMembers = 2_000_000;

    /// <summary>Only members that are steady or finished count, and the table says how many of all they are.</summary>
    /// <param name="plan">The sweep.</param>
    /// <param name="rowsOf">Gives the rows that some points have.</param>
    public SideTable Table(SweepPlan plan, Func<IEnumerable<long>, IAsyncEnumerable<ResultRow>> rowsOf)
    {
        (ParameterGrid grid, TableShape shape) = (plan.Grid, plan.Shape);
        string[] wanted =
        [
            .. plan.Typical.Solver.Until is null
                ? ["omega_inf", .. shape.Components("v_inf"), .. shape.Components("shift_inf")]
                : (string[])["omega_end", .. shape.Components("v_end"), .. shape.Components("position_end")],
            "mass_soliton",
            "mass_radiated",
            .. plan.HasPotential ? ["mass_transmitted", "mass_reflected", "mass_trapped"] : (string[])[],
        ];
        Column[] columns = [.. ResultColumns.For(shape).Where(column => wanted.Contains(column.Name))];
        int[] kept = [.. Enumerable.Range(0, grid.Names.Count).Where(axis => !Factors.Contains(grid.FactorOf(grid.Names[axis])))];
        string[] statistics = ["mean", "std", .. Quantiles.Select(share => $"q{100 * share:00.####}")];
        string[] names =
        [
            .. kept.Select(axis => grid.Names[axis]),
            .. shape.Solitons > 1 ? ["soliton"] : (string[])[],
            "members",
            "members_used",
            .. columns.SelectMany(column => statistics.Select(statistic => $"{column.Name}_{statistic}")),
        ];
        return new SideTable("ensemble", [.. names.Select(name => (name, false))], Rows());

        double?[]? Values(ResultRow row) =>
            row.Outcome.Status is Status.Steady or Status.Finished ? Array.ConvertAll(columns, column => column.Number(row)) : null;

        IEnumerable<long> Along(bool members) =>
            grid.Combinations(factor => Enumerable.Range(0, Factors.Contains(factor) == members ? grid.Factors[factor].Count : 1));

        async IAsyncEnumerable<object?[]> Rows()
        {
            foreach (long first in Along(members: false))
            {
                var members = await rowsOf(Along(members: true).Select(offset => first + offset)).ToLookupAsync(row => row.Soliton, Values);
                foreach (IGrouping<int, double?[]?> soliton in members)
                {
                    double?[][] used = [.. soliton.OfType<double?[]>()];
                    yield return
                    [
                        .. kept.Select(axis => (object)grid.ValuesAt(first)[axis]),
                        .. shape.Solitons > 1 ? [(double)soliton.Key] : (object[])[],
                        (double)soliton.Count(),
                        (double)used.Length,
                        .. columns.SelectMany((_, j) => Describe([.. used.Select(values => values[j]).OfType<double>().Order()])),
                    ];
                }
            }
        }
    }

    /// <summary>The sample's mean and standard deviation, and quantiles by linear interpolation, as NumPy has them.</summary>
    private IEnumerable<object?> Describe(double[] sorted) =>
        new[] { sorted.Mean(), sorted.StandardDeviation() }
            .Concat(Quantiles.Select(share => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7)))
            .Select(value => double.IsFinite(value) ? (object)value : null);
}
