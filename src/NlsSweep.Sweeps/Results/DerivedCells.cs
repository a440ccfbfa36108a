using NlsSweep.Sweeps.Deriving;

namespace NlsSweep.Sweeps.Results;

/// <summary>Fills a derived column, and that of its error, from the other cells of a row.</summary>
internal static class DerivedCells
{
    /// <param name="derived">The formula.</param>
    /// <param name="inputOf">Gives the column of a name in it, and that of its error unless it is exact.</param>
    public static Column[] Of(DerivedColumn derived, Func<string, (Column Value, Column? Error)> inputOf)
    {
        Dictionary<string, (Column Value, Column? Error)> inputs = derived.Formula.Names().ToDictionary(name => name, inputOf);
        return
        [
            new Column.Real(derived.Name, row => At(row)?.Value),
            new Column.Real(derived.ErrorName, row => IsChecked(row) ? At(row)?.Error : null),
        ];

        bool IsChecked(ResultRow row) => inputs.Values.All(input => input.Error is null || input.Error.Number(row) is not null);

        Interval? At(ResultRow row) => derived.Evaluate(name =>
            Interval.Around(inputs[name].Value.Number(row) ?? double.NaN, inputs[name].Error?.Number(row) ?? 0));
    }
}
