using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Terminal;

/// <summary>The least and the greatest of a sweep's main results, among the rows that are steady or finished.</summary>
internal static class ResultRanges
{
    // Reading so many results takes under a second, and a million would take half a minute.
    private const int MostPoints = 20_000;

    /// <param name="store">The store.</param>
    /// <param name="plan">The sweep.</param>
    /// <param name="known">The columns whose ranges need not be read.</param>
    public static async Task<(string Name, string Range)[]> OfAsync(SweepStore store, SweepPlan plan, IEnumerable<string> known)
    {
        TableShape shape = plan.ShownShape;
        Extremes[] all =
        [
            .. from name in plan.MainColumns.Except(known)
               let column = ResultColumns.Named(shape, name)
               where !column.IsDiscrete
               let error = ResultColumns.ErrorOf(shape, name)
               select new Extremes(column, error is null ? null : ResultColumns.Named(shape, error)),
        ];
        if (all is [])
        {
            return [];
        }

        bool isSampled = plan.Count > MostPoints;
        await foreach (ResultRow first in isSampled ? store.ScanAsync(plan, plan.Sample(MostPoints)) : store.ScanAsync(plan))
        {
            IEnumerable<ResultRow> rows = first.ForEachSoliton(shape.Solitons);
            foreach (ResultRow row in rows.Where(row => row.Outcome.Status is Status.Steady or Status.Finished))
            {
                Array.ForEach(all, extremes => extremes.Add(row));
            }
        }

        string remark = isSampled ? $", in a sample of {MostPoints:N0} points" : "";
        return [.. all.Where(extremes => extremes.Text is not null).Select(extremes => (extremes.Name, extremes.Text + remark))];
    }

    private readonly record struct Estimate(double Value, double? Error)
    {
        /// <summary>It ends at its error's first digit, or after seven.</summary>
        public override string ToString() => Error > 0 && Math.Pow(10, Math.Floor(Math.Log10(Error.Value))) is var unit
            ? $"{(Math.Round(Value / unit) * unit) + 0.0:g7}"
            : $"{Value:g7}";
    }

    private sealed class Extremes(Column column, Column? error)
    {
        private Estimate? _least;
        private Estimate? _greatest;

        public string Name => column.Name;

        public string? Text => _least is null ? null : $"{_least}" == $"{_greatest}" ? $"{_least}" : $"{_least} to {_greatest}";

        public void Add(ResultRow row)
        {
            if (column.Number(row) is { } value)
            {
                _least = _least?.Value <= value ? _least : new Estimate(value, error?.Number(row));
                _greatest = _greatest?.Value >= value ? _greatest : new Estimate(value, error?.Number(row));
            }
        }
    }
}
