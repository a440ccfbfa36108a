using NlsSweep.Physics.Formulas;

namespace NlsSweep.Sweeps.Deriving;

/// <summary>A value, and bounds on the true one. Evaluating a formula on these bounds the error of its result.</summary>
/// <remarks>
/// The results' errors are bounds, and are not independent, so they cannot be added in quadrature. Slopes would not do either: they miss a
/// jump, a pole or a peak that lies within an error. An end is not finite if nothing bounds the result.
/// </remarks>
internal readonly record struct Interval(double Value, double Low, double High)
{
    private bool IsExact => Low == High;

    /// <summary>The farthest that the true value can be from <see cref="Value"/>.</summary>
    public double Error => Math.Max(High - Value, Value - Low);

    public static Interval Around(double value, double error) => new(value, value - error, value + error);

    public static Interval Apply(Operator operation, Interval a, Interval b)
    {
        double value = At(a.Value, b.Value);
        return operation switch
        {
            _ when double.IsNaN(a.Value) || double.IsNaN(b.Value) => Unbounded(double.NaN),
            _ when a.IsExact && b.IsExact => Around(value, 0),
            Operator.Divide when b.Contains(0) => Unbounded(value),
            Operator.Power => Power(),
            Operator.Equal => Spanning(value, 0, a.Low <= b.High && b.Low <= a.High ? 1 : 0),
            Operator.And or Operator.Or => Corners(Magnitude(a), Magnitude(b)),
            _ => Corners(a, b),
        };

        double At(double x, double y) => ComplexArithmetic.Apply(operation, x, y) is { Imaginary: 0 } result ? result.Real : double.NaN;

        // Each operator that gets here is monotonic in one operand while the other is held.
        Interval Corners(Interval x, Interval y) =>
            Spanning(value, At(x.Low, y.Low), At(x.Low, y.High), At(x.High, y.Low), At(x.High, y.High));

        Interval Power() =>
            !b.IsExact || !double.IsInteger(b.Value) ? Corners(a.Within(0, double.PositiveInfinity), b)
            : b.Value < 0 && a.Contains(0) ? Unbounded(value)
            : Corners(double.IsEvenInteger(b.Value) ? Magnitude(a) : a, b);
    }

    public static Interval Apply(Function function, Interval x)
    {
        double value = function.Evaluate(x.Value);
        return function.Name switch
        {
            _ when double.IsNaN(x.Value) => x,
            "sqrt" or "log" or "ln" or "log10" or "log2" => Ends(x.Within(0, double.PositiveInfinity)),
            "asin" or "acos" or "atanh" => Ends(x.Within(-1, 1)),
            "acosh" => Ends(x.Within(1, double.PositiveInfinity)),
            "abs" or "cosh" or "sech" or "delta" => Ends(Magnitude(x)),
            "sin" => Wave(peak: Math.PI / 2),
            "cos" => Wave(peak: 0),
            "tan" when x.Meets(Math.PI / 2, Math.PI) => Unbounded(value),
            _ => Ends(x),
        };

        // The function is monotonic between these ends.
        Interval Ends(Interval range) => Spanning(value, function.Evaluate(range.Low), function.Evaluate(range.High));

        Interval Wave(double peak) =>
            new(value, x.Meets(peak + Math.PI, Math.Tau) ? -1 : Ends(x).Low, x.Meets(peak, Math.Tau) ? 1 : Ends(x).High);
    }

    private static Interval Unbounded(double value) => new(value, double.NegativeInfinity, double.PositiveInfinity);

    private static Interval Magnitude(Interval x) =>
        Spanning(Math.Abs(x.Value), Math.Abs(x.Low), Math.Abs(x.High), x.Contains(0) ? 0 : Math.Abs(x.Value));

    private static Interval Spanning(double value, params ReadOnlySpan<double> others)
    {
        (double low, double high) = (value, value);
        foreach (double other in others)
        {
            (low, high) = (Math.Min(low, other), Math.Max(high, other));
        }

        return double.IsNaN(low) ? Unbounded(value) : new(value, low, high);
    }

    private bool Contains(double x) => Low <= x && x <= High;

    /// <summary>Whether it holds a point a whole number of periods from this one.</summary>
    private bool Meets(double point, double period) => Math.Floor((High - point) / period) >= Math.Ceiling((Low - point) / period);

    /// <summary>The part of it in a function's domain, where the true value must lie if the formula has one.</summary>
    private Interval Within(double least, double most) => new(Value, Math.Max(Low, least), Math.Min(High, most));
}
