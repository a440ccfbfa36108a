namespace NlsSweep.Physics.Formulas;

/// <summary>A value with its first two derivatives. Evaluating a formula on these differentiates it exactly.</summary>
internal readonly record struct Jet(double Value, double First, double Second)
{
    public static Jet Apply(Operator operation, Jet a, Jet b) => operation switch
    {
        Operator.Add => new(a.Value + b.Value, a.First + b.First, a.Second + b.Second),
        Operator.Subtract => new(a.Value - b.Value, a.First - b.First, a.Second - b.Second),
        Operator.Multiply => Product(a, b),
        Operator.Divide => Product(a, b.Through(Reciprocal(b.Value))),
        Operator.Min => a.Value <= b.Value ? a : b,
        Operator.Max => a.Value >= b.Value ? a : b,
        not Operator.Power => new(ComplexArithmetic.Apply(operation, a.Value, b.Value).Real, 0, 0),
        _ when b is { First: 0, Second: 0 } => a.Through(Power(a.Value, b.Value)),
        _ => Apply(Function.ByName["exp"], Product(b, Apply(Function.ByName["log"], a))),
    };

    public static Jet Apply(Function function, Jet argument)
    {
        (double x, double f) = (argument.Value, function.Evaluate(argument.Value));
        Jet slope = function.Name switch
        {
            "exp" => new(f, f, 0),
            "log" or "ln" => Reciprocal(x),
            "log10" => Product(Reciprocal(x), new(1 / Math.Log(10), 0, 0)),
            "log2" => Product(Reciprocal(x), new(1 / Math.Log(2), 0, 0)),
            "sqrt" => new(0.5 / f, -0.25 / (f * x), 0),
            "sin" => new(Math.Cos(x), -f, 0),
            "cos" => new(-Math.Sin(x), -f, 0),
            "tan" => new(1 + (f * f), 2 * f * (1 + (f * f)), 0),
            "sinh" => new(Math.Cosh(x), f, 0),
            "cosh" => new(Math.Sinh(x), f, 0),
            "tanh" => new(1 - (f * f), -2 * f * (1 - (f * f)), 0),
            "sech" => new(-f * Math.Tanh(x), f * (1 - (2 * f * f)), 0),
            "asin" => PowerOfQuadratic(1, -1, -0.5),
            "acos" => Product(PowerOfQuadratic(1, -1, -0.5), new(-1, 0, 0)),
            "atan" => PowerOfQuadratic(1, 1, -1),
            "asinh" => PowerOfQuadratic(1, 1, -0.5),
            "acosh" => PowerOfQuadratic(-1, 1, -0.5),
            "atanh" => PowerOfQuadratic(1, -1, -1),
            "abs" => new(x < 0 ? -1 : 1, 0, 0),
            "real" or "conj" => new(1, 0, 0),
            "imag" or "sign" or "step" or "delta" or "floor" or "ceil" or "round" => default,
            _ => throw new NotSupportedException($"'{function.Name}' has no derivative."),
        };
        return argument.Through(new(f, slope.Value, slope.First));

        // (a + b·x²)ᵖ
        Jet PowerOfQuadratic(double a, double b, double p) =>
            new Jet(0, 2 * b * x, 2 * b).Through(Power(a + (b * x * x), p));
    }

    private static Jet Product(Jet a, Jet b) => new(
        a.Value * b.Value,
        (a.First * b.Value) + (a.Value * b.First),
        (a.Second * b.Value) + (2 * a.First * b.First) + (a.Value * b.Second));

    private static Jet Reciprocal(double x) => new(1 / x, -1 / (x * x), 2 / (x * x * x));

    private static Jet Power(double x, double p) => p switch
    {
        1 => new(x, 1, 0),
        2 => new(x * x, 2 * x, 2),
        _ => new(Math.Pow(x, p), p * Math.Pow(x, p - 1), p * (p - 1) * Math.Pow(x, p - 2)),
    };

    /// <summary>The chain rule, given an outer function and its derivatives at this value.</summary>
    private Jet Through(Jet outer) => new(outer.Value, outer.First * First, (outer.Second * First * First) + (outer.First * Second));
}
