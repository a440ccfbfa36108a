using System.Globalization;
using System.Numerics;

namespace NlsSweep.Physics.Formulas;

/// <summary>A node of a formula's tree. Its text is unambiguous and at full precision.</summary>
internal abstract record Expression
{
    /// <summary>Applies an operator, at once if both sides are constants.</summary>
    public static Expression Combine(Operator operation, Expression left, Expression right) =>
        left is Constant a && right is Constant b
            ? new Constant(ComplexArithmetic.Apply(operation, a.Value, b.Value))
            : new Binary(operation, left, right);

    /// <summary>Applies a function, at once if its argument is a constant.</summary>
    public static Expression Apply(Function function, Expression argument) =>
        argument is Constant constant ? new Constant(function.Evaluate(constant.Value)) : new Call(function, argument);

    /// <summary>Makes noise(seed, coordinates), at once if all are constants.</summary>
    public static Expression MakeNoise(Expression seed, Expression x1, Expression x2, Expression x3) =>
        (seed, x1, x2, x3) is (Constant s, Constant a, Constant b, Constant c)
            ? new Constant(new NoiseField(s.Value.Real).At(new(a.Value.Real, b.Value.Real, c.Value.Real)))
            : new Noise(seed, x1, x2, x3);

    /// <summary>Whether any name in it is one of these.</summary>
    public bool Mentions(IReadOnlyList<string> names) => this switch
    {
        Name name => names.Contains(name.Text),
        Binary binary => binary.Left.Mentions(names) || binary.Right.Mentions(names),
        Call call => call.Argument.Mentions(names),
        Noise noise => noise.Seed.Mentions(names) || noise.X1.Mentions(names) || noise.X2.Mentions(names) || noise.X3.Mentions(names),
        _ => false,
    };

    /// <summary>How many values a stack must hold to evaluate this.</summary>
    public int Depth() => this switch
    {
        Binary binary => Math.Max(binary.Left.Depth(), binary.Right.Depth() + 1),
        Call call => call.Argument.Depth(),
        Noise noise => noise.Arguments.Select((argument, place) => argument.Depth() + place).Max(),
        _ => 1,
    };

    internal sealed record Constant(Complex Value) : Expression
    {
        public override string ToString() => Value switch
        {
            { Imaginary: not 0 } => $"({Text(Value.Real)}+{Text(Value.Imaginary)}*i)",
            _ => Text(Value.Real),
        };

        private static string Text(double value) =>
            value < 0 ? $"(-{Text(-value)})" : Math.Abs(value).ToString("R", CultureInfo.InvariantCulture);
    }

    internal sealed record Name(string Text) : Expression
    {
        // Before a power, a bare e would read back as Euler's number.
        public override string ToString() => Text == "e" ? "(e)" : Text;
    }

    internal sealed record Binary(Operator Operator, Expression Left, Expression Right) : Expression
    {
        public override string ToString() => Operator switch
        {
            Operator.Min => $"min({Left},{Right})",
            Operator.Max => $"max({Left},{Right})",
            _ => $"({Left}{(char)Operator}{Right})",
        };
    }

    /// <summary>A <see cref="NoiseField"/> at a position.</summary>
    internal sealed record Noise(Expression Seed, Expression X1, Expression X2, Expression X3) : Expression
    {
        public const string FunctionName = "noise";

        public Expression[] Arguments => [Seed, X1, X2, X3];

        public override string ToString() => $"{FunctionName}({Seed},{X1},{X2},{X3})";
    }

    internal sealed record Call(Function Function, Expression Argument) : Expression
    {
        public override string ToString() => $"{Function.Name}({Argument})";
    }
}
