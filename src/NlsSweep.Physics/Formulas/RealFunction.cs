using System.Numerics.Tensors;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>
/// A real formula in one variable, evaluated on vectors and fast enough for the inside of a step. It allocates nothing, and any
/// thread may use it.
/// </summary>
internal sealed class RealFunction(Formula formula)
{
    private const int Block = 256;
    private const int JetBlock = 32;

    private readonly Expression[] _program = [.. formula.Nodes()];
    private readonly int _depth = formula.Root.Depth();

    /// <summary>The results may overwrite the arguments.</summary>
    public void Evaluate(ReadOnlySpan<double> arguments, Span<double> results)
    {
        int block = Math.Min(Block, arguments.Length);
        Span<double> stack = stackalloc double[block * _depth];
        for (int start = 0; start < arguments.Length; start += block)
        {
            int count = Math.Min(block, arguments.Length - start);
            int top = -1;
            foreach (Expression node in _program)
            {
                top += node switch { Binary => -1, Call => 0, _ => 1 };
                Span<double> target = stack.Slice(top * block, count);
                switch (node)
                {
                    case Constant constant:
                        target.Fill(constant.Value.Real);
                        break;
                    case Name:
                        arguments.Slice(start, count).CopyTo(target);
                        break;
                    case Call call:
                        Apply(call.Function, target);
                        break;
                    case Binary binary:
                        Apply(binary, target, stack.Slice((top + 1) * block, count));
                        break;
                }
            }

            stack[..count].CopyTo(results[start..]);
        }
    }

    /// <summary>The function and its first two derivatives at each argument.</summary>
    public void Differentiate(ReadOnlySpan<double> arguments, Span<Jet> results)
    {
        Span<Jet> stack = stackalloc Jet[JetBlock * (_depth + 1)];
        for (int start = 0; start < arguments.Length; start += JetBlock)
        {
            int count = Math.Min(JetBlock, arguments.Length - start);
            int top = -1;
            foreach (Expression node in _program)
            {
                top += node switch { Binary => -1, Call => 0, _ => 1 };
                Span<Jet> target = stack[(top * JetBlock)..];
                for (int j = 0; j < count; j++)
                {
                    target[j] = node switch
                    {
                        Constant constant => new Jet(constant.Value.Real, 0, 0),
                        Binary binary => Jet.Apply(binary.Operator, target[j], target[JetBlock + j]),
                        Call call => Jet.Apply(call.Function, target[j]),
                        _ => new Jet(arguments[start + j], 1, 0),
                    };
                }
            }

            stack[..count].CopyTo(results[start..]);
        }
    }

    /// <summary>Replaces each value by the function of it.</summary>
    public static void Apply(Function function, Span<double> values)
    {
        switch (function.Name)
        {
            case "exp":
                TensorPrimitives.Exp<double>(values, values);
                break;
            case "log" or "ln":
                TensorPrimitives.Log<double>(values, values);
                break;
            case "sqrt":
                TensorPrimitives.Sqrt<double>(values, values);
                break;
            default:
                foreach (ref double value in values)
                {
                    value = function.Evaluate(value);
                }

                break;
        }
    }

    /// <summary>Replaces the left operands by the results. The right ones may be overwritten.</summary>
    public static void Apply(Binary node, Span<double> left, Span<double> right)
    {
        switch (node.Operator)
        {
            case Operator.Add:
                TensorPrimitives.Add<double>(left, right, left);
                break;
            case Operator.Subtract:
                TensorPrimitives.Subtract<double>(left, right, left);
                break;
            case Operator.Multiply:
                TensorPrimitives.Multiply<double>(left, right, left);
                break;
            case Operator.Divide:
                TensorPrimitives.Divide<double>(left, right, left);
                break;
            case Operator.Power when node.Right is Constant { Value.Real: >= 1 and <= 8 and var power } && double.IsInteger(power):
                left.CopyTo(right);
                for (int factor = 1; factor < power; factor++)
                {
                    TensorPrimitives.Multiply<double>(left, right, left);
                }

                break;
            case Operator.Power:
                for (int j = 0; j < left.Length; j++)
                {
                    left[j] = Math.Pow(left[j], right[j]);
                }

                break;
            default:
                for (int j = 0; j < left.Length; j++)
                {
                    left[j] = ComplexArithmetic.Apply(node.Operator, left[j], right[j]).Real;
                }

                break;
        }
    }
}
