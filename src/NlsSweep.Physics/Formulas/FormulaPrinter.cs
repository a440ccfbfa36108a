using System.Globalization;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>Writes a formula for a reader: to six digits, and with only the brackets that it needs.</summary>
internal static class FormulaPrinter
{
    private enum Rank
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    public static string Text(Formula formula) => Print(formula.Root).Text;

    private static (string Text, Rank Rank) Print(Expression node) => node switch
    {
        Constant { Value.Imaginary: 0 } real => (Number(real.Value.Real), real.Value.Real < 0 ? Rank.Product : Rank.Atom),
        Constant { Value: var z } => ($"{Number(z.Real)} + {Number(z.Imaginary)}*i", Rank.Sum),
        Call call => ($"{call.Function.Name}({Print(call.Argument).Text})", Rank.Atom),
        Noise noise => ($"noise({string.Join(", ", noise.Arguments.Select(argument => Print(argument).Text))})", Rank.Atom),
        Binary { Operator: Operator.Multiply, Left: Constant { Value.Real: -1, Value.Imaginary: 0 } } minus =>
            ($"-{Operand(minus.Right, Rank.Product)}", Rank.Product),
        Binary(var operation, var left, var right) => operation switch
        {
            Operator.Add => ($"{Operand(left, Rank.Sum)} + {Operand(right, Rank.Sum)}", Rank.Sum),
            Operator.Subtract => ($"{Operand(left, Rank.Sum)} - {Operand(right, Rank.Product)}", Rank.Sum),
            Operator.Multiply => ($"{Operand(left, Rank.Product)}*{Operand(right, Rank.Product)}", Rank.Product),
            Operator.Divide => ($"{Operand(left, Rank.Product)}/{Operand(right, Rank.Power)}", Rank.Product),
            Operator.Power => ($"{Operand(left, Rank.Atom)}^{Operand(right, Rank.Atom)}", Rank.Power),
            Operator.Min or Operator.Max =>
                ($"{(operation == Operator.Min ? "min" : "max")}({Print(left).Text}, {Print(right).Text})", Rank.Atom),
            _ => ($"({Print(left).Text} {(char)operation} {Print(right).Text})", Rank.Atom),
        },
        _ => (node.ToString(), Rank.Atom),
    };

    private static string Operand(Expression node, Rank least) => Print(node) is var (text, rank) && rank >= least ? text : $"({text})";

    private static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);
}
