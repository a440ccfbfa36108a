using NlsSweep.Physics.Formulas;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Deriving;

/// <summary>A formula over the axes and the result columns. It is worked out whenever a row is read, and is never stored.</summary>
/// <param name="Name">The name of its column.</param>
/// <param name="Formula">A real formula that names no other derived column.</param>
internal sealed record DerivedColumn(string Name, Formula Formula)
{
    public string ErrorName => $"{Name}_err";

    /// <summary>Its column and that of its error.</summary>
    /// <param name="inputOf">Gives the column of a name in the formula, and that of its error unless it is exact.</param>
    public Column[] Columns(Func<string, (Column Value, Column? Error)> inputOf)
    {
        Dictionary<string, (Column Value, Column? Error)> inputs = Formula.Names().ToDictionary(name => name, inputOf);
        return [new Column.Real(Name, row => Of(row)?.Value), new Column.Real(ErrorName, row => IsChecked(row) ? Of(row)?.Error : null)];

        bool IsChecked(ResultRow row) => inputs.Values.All(input => input.Error is null || input.Error.Number(row) is not null);

        Interval? Of(ResultRow row) => inputs.Values.All(input => input.Value.Number(row) is not null)
            && Evaluate(Formula.Root, row) is var found && double.IsFinite(found.Value) && double.IsFinite(found.Error) ? found : null;

        Interval Evaluate(Expression node, ResultRow row) => node switch
        {
            Expression.Binary binary => Interval.Apply(binary.Operator, Evaluate(binary.Left, row), Evaluate(binary.Right, row)),
            Expression.Call call => Interval.Apply(call.Function, Evaluate(call.Argument, row)),
            Expression.Name name => Interval.Around(inputs[name.Text].Value.Number(row) ?? 0, inputs[name.Text].Error?.Number(row) ?? 0),
            _ => Interval.Around(((Expression.Constant)node).Value.Real, 0),
        };
    }
}
