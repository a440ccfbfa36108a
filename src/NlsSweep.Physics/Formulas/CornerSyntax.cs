using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>Tells from its form whether a formula may have a corner or a cusp, as abs(x), max(x, 0) and sqrt(x^2) have.</summary>
/// <remarks>It may take a smooth formula for one with a corner, but not the other way round.</remarks>
internal static class CornerSyntax
{
    /// <summary>Whether it may as these variables change. What only places a jump or a delta does not count.</summary>
    public static bool MayHaveCorner(Expression node, IReadOnlyList<string> variables)
    {
        return Check(node);

        bool Check(Expression part) => part switch
        {
            _ when Switches.IsJump(part) || Switches.IsDelta(part) || !part.Mentions(variables) => false,
            Call { Function.Name: "cos" or "cosh" or "sech" } even => Check(WithoutSign(even.Argument)),
            Binary { Operator: Operator.Power } power when IsEven(power.Right) => Check(WithoutSign(power.Left)),
            Binary { Operator: Operator.Power } power when !IsWhole(power.Right) && power.Left.Mentions(variables) =>
                !IsPositive(power.Left) || Check(power.Left) || Check(power.Right),
            Call { Function.Name: "abs" or "sqrt" } call => !IsPositive(call.Argument) || Check(call.Argument),
            Call { Function.Name: "asin" or "acos" or "acosh" } or Binary { Operator: Operator.Min or Operator.Max } => true,
            Binary binary => Check(binary.Left) || Check(binary.Right),
            Call call => Check(call.Argument),
            Noise noise => noise.Arguments.Any(Check),
            _ => false,
        };
    }

    /// <summary>What is left to check of an even function's argument. Such a function of |g| or of √g is as smooth as g.</summary>
    private static Expression WithoutSign(Expression argument) => argument switch
    {
        Call { Function.Name: "abs" or "sqrt" } call => call.Argument,
        Binary { Operator: Operator.Multiply, Left: Constant } product => WithoutSign(product.Right),
        Binary { Operator: Operator.Multiply or Operator.Divide, Right: Constant } scaled => WithoutSign(scaled.Left),
        _ => argument,
    };

    private static bool IsWhole(Expression node) => node is Constant constant && Complex.IsInteger(constant.Value);

    private static bool IsEven(Expression node) => node is Constant constant && Complex.IsEvenInteger(constant.Value);

    private static bool IsPositive(Expression node) => node switch
    {
        Constant constant => constant.Value is { Real: > 0, Imaginary: 0 },
        Call { Function.Name: "exp" or "cosh" or "sech" } => true,
        Binary { Operator: Operator.Add } sum => IsNeverNegative(sum) && (IsPositive(sum.Left) || IsPositive(sum.Right)),
        Binary { Operator: Operator.Multiply or Operator.Divide } product => IsPositive(product.Left) && IsPositive(product.Right),
        _ => false,
    };

    private static bool IsNeverNegative(Expression node) => node switch
    {
        Binary { Operator: Operator.Power } power => IsEven(power.Right),
        Binary { Operator: Operator.Add or Operator.Multiply or Operator.Divide } pair =>
            IsNeverNegative(pair.Left) && IsNeverNegative(pair.Right),
        _ => IsPositive(node),
    };
}
