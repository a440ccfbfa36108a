using NlsSweep.Physics.Kernels;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>
/// A real formula in one variable that has only +, −, ×, ÷, square roots and low powers, and so can be written into a kernel.
/// </summary>
internal sealed class ArithmeticFormula
{
    private const int HighestPower = 8;

    // The formula is written out many times in one kernel, which the JIT optimises only up to a certain size.
    private const int MostNodes = 40;

    private readonly Expression _root;
    private readonly List<double> _constants = [];

    private ArithmeticFormula(Expression root) => (_root, Shape) = (root, ShapeOf(root));

    /// <summary>The formula without its constants. All the points of a sweep have the same, and so share their kernels.</summary>
    public string Shape { get; }

    public IReadOnlyList<double> Constants => _constants;

    /// <summary>The formula, or null if it has anything else.</summary>
    public static ArithmeticFormula? Of(Formula formula) =>
        formula.Nodes() is { Count: <= MostNodes } nodes && nodes.All(IsArithmetic) ? new(formula.Root) : null;

    /// <summary>Whether <see cref="Power"/> can write this exponent.</summary>
    public static bool IsLowPower(double exponent) => exponent is > 0 and <= HighestPower && double.IsInteger(2 * exponent);

    public static Register Power(Register value, double exponent) =>
        exponent == 0.5 ? value.Sqrt() : exponent == 1 ? value : value * Power(value, exponent - 1);

    /// <summary>Writes the formula of an argument, with its <see cref="Constants"/> by their place.</summary>
    public Register Write(Register argument, Func<int, Register> constant)
    {
        int place = 0;
        return Visit(_root);

        Register Visit(Expression node) => node switch
        {
            Constant => constant(place++),
            Call call => Visit(call.Argument).Sqrt(),
            Binary { Operator: Operator.Power, Right: Constant exponent } power => Power(Visit(power.Left), exponent.Value.Real),
            Binary { Operator: Operator.Add } sum => Visit(sum.Left) + Visit(sum.Right),
            Binary { Operator: Operator.Subtract } difference => Visit(difference.Left) - Visit(difference.Right),
            Binary { Operator: Operator.Multiply } product => Visit(product.Left) * Visit(product.Right),
            Binary quotient => Visit(quotient.Left) / Visit(quotient.Right),
            _ => argument,
        };
    }

    private static bool IsArithmetic(Expression node) => node switch
    {
        Binary { Operator: Operator.Power, Right: Constant exponent } => IsLowPower(exponent.Value.Real),
        _ => node is Constant or Name or Call { Function.Name: "sqrt" }
            or Binary { Operator: Operator.Add or Operator.Subtract or Operator.Multiply or Operator.Divide },
    };

    private string ShapeOf(Expression node)
    {
        if (node is Constant constant)
        {
            _constants.Add(constant.Value.Real);
        }

        return node switch
        {
            Constant => "c",
            Call call => $"sqrt({ShapeOf(call.Argument)})",
            Binary { Operator: Operator.Power } power => $"({ShapeOf(power.Left)}^{power.Right})",
            Binary binary => $"({ShapeOf(binary.Left)}{(char)binary.Operator}{ShapeOf(binary.Right)})",
            _ => "x",
        };
    }
}
