using System.Numerics;

namespace NlsSweep.Physics.Formulas;

/// <summary>
/// Complex operators that treat real operands exactly as real arithmetic does, so that (-2)^2 has no imaginary dust and
/// 1/cosh(1000) is zero.
/// </summary>
internal static class ComplexArithmetic
{
    public static Complex Apply(Operator operation, Complex a, Complex b) => operation switch
    {
        Operator.Add => a + b,
        Operator.Subtract => a - b,
        Operator.Multiply => Multiply(a, b),
        Operator.Divide => Divide(a, b),
        Operator.Power => Power(a, b),
        Operator.Min or Operator.Max when a.Imaginary != 0 || b.Imaginary != 0 => Complex.NaN,
        Operator.Min => Math.Min(a.Real, b.Real),
        Operator.Max => Math.Max(a.Real, b.Real),
        _ => Holds(operation, a, b) ? 1 : 0,
    };

    /// <summary>Numbers that only rounding parts are equal, so that 0.1 + 0.2 ≤ 0.3.</summary>
    private static bool Holds(Operator relation, Complex a, Complex b)
    {
        bool equal = a == b || (a - b).Magnitude < 1e-14 * Math.Max(a.Magnitude, b.Magnitude);
        bool less = !equal && a.Real < b.Real && a.Imaginary == 0 && b.Imaginary == 0;
        return relation switch
        {
            Operator.Less => less,
            Operator.AtMost => less || equal,
            Operator.Equal => equal,
            Operator.And => a != 0 && b != 0,
            _ => a != 0 || b != 0,
        };
    }

    private static Complex Multiply(Complex a, Complex b) => a.Imaginary == 0 && b.Imaginary == 0 ? a.Real * b.Real : a * b;

    private static Complex Divide(Complex a, Complex b) =>
        b.Imaginary != 0 ? a / b : new Complex(a.Real / b.Real, a.Imaginary == 0 ? 0 : a.Imaginary / b.Real);

    private static Complex Power(Complex a, Complex b)
    {
        if (b == 2)
        {
            return Multiply(a, a);
        }

        bool real = a.Imaginary == 0 && b.Imaginary == 0 && (!(a.Real < 0) || double.IsInteger(b.Real));
        return real ? Math.Pow(a.Real, b.Real) : Complex.Pow(OnUpperSide(a), b);
    }

    /// <summary>Turns an imaginary part of −0 into +0, so that the negative real axis has its principal values.</summary>
    public static Complex OnUpperSide(Complex z) => z.Imaginary == 0 ? z.Real : z;
}
