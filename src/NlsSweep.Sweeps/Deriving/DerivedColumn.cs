using NlsSweep.Physics.Formulas;

namespace NlsSweep.Sweeps.Deriving;

/// <summary>A formula over the axes and the result columns. It is worked out whenever a row is read, and is never stored.</summary>
/// <param name="Name">The name of its column.</param>
/// <param name="Formula">A real formula that names no other derived column.</param>
internal sealed record DerivedColumn(string Name, Formula Formula)
{
    public string ErrorName => $"{Name}_err";

    /// <summary>Its value and error, or null if it has no value or nothing bounds its error.</summary>
    /// <param name="inputOf">Gives the value and the error of a name in the formula.</param>
    public Interval? Evaluate(Func<string, Interval> inputOf)
    {
        Interval found = Of(Formula.Root);
        return double.IsFinite(found.Value) && double.IsFinite(found.Error) ? found : null;

        Interval Of(Expression node) => node switch
        {
            Expression.Binary binary => Interval.Apply(binary.Operator, Of(binary.Left), Of(binary.Right)),
            Expression.Call call => Interval.Apply(call.Function, Of(call.Argument)),
            Expression.Name name => inputOf(name.Text),
            _ => Interval.Around(((Expression.Constant)node).Value.Real, 0),
        };
    }
}
