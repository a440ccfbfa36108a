using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>
/// A formula laid out as a stack program. Each instruction works on a block of values, so the cost of interpreting it is
/// shared by the block. It holds its own stack, and so serves one thread.
/// </summary>
internal sealed class CompiledFormula
{
    private const int Block = 128;

    private readonly (Expression Node, int Column)[] _program;
    private readonly Complex[] _stack;
    private NoiseField? _noise;

    /// <param name="formula">The formula.</param>
    /// <param name="variables">The names of the columns that <see cref="Evaluate"/> will be given.</param>
    public CompiledFormula(Formula formula, string[] variables)
    {
        if (formula.Names().Except(variables).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"The formula names '{unknown}', which has no value.", nameof(formula));
        }

        _program = [.. formula.Nodes().Select(node => (node, node is Name name ? variables.IndexOf(name.Text) : -1))];
        _stack = new Complex[Block * formula.Root.Depth()];
    }

    /// <summary>Evaluates the formula at each row of <paramref name="columns"/>.</summary>
    public void Evaluate(ReadOnlySpan<double[]> columns, Span<Complex> results)
    {
        for (int start = 0; start < results.Length; start += Block)
        {
            int count = Math.Min(Block, results.Length - start);
            int top = -1;
            foreach ((Expression node, int column) in _program)
            {
                top += node switch { Noise => -3, Binary => -1, Call => 0, _ => 1 };
                Span<Complex> target = _stack.AsSpan(top * Block, count);
                switch (node)
                {
                    case Constant constant:
                        target.Fill(constant.Value);
                        break;
                    case Name:
                        Load(columns[column].AsSpan(start, count), target);
                        break;
                    case Call call:
                        Apply(call.Function, target);
                        break;
                    case Noise:
                        ApplyNoise(_stack.AsSpan(top * Block), count);
                        break;
                    case Binary binary:
                        Apply(binary.Operator, target, _stack.AsSpan((top + 1) * Block, count));
                        break;
                }
            }

            _stack.AsSpan(0, count).CopyTo(results[start..]);
        }
    }

    /// <summary>Replaces the seeds by the noise at the three blocks of coordinates that follow them.</summary>
    private void ApplyNoise(Span<Complex> blocks, int count)
    {
        for (int j = 0; j < count; j++)
        {
            _noise = _noise?.Seed == blocks[j].Real ? _noise : new NoiseField(blocks[j].Real);
            blocks[j] = _noise.At(new(blocks[Block + j].Real, blocks[(2 * Block) + j].Real, blocks[(3 * Block) + j].Real));
        }
    }

    private static void Load(ReadOnlySpan<double> values, Span<Complex> target)
    {
        for (int j = 0; j < target.Length; j++)
        {
            target[j] = values[j];
        }
    }

    private static void Apply(Function function, Span<Complex> values)
    {
        foreach (ref Complex value in values)
        {
            value = function.Evaluate(value);
        }
    }

    private static void Apply(Operator operation, Span<Complex> left, ReadOnlySpan<Complex> right)
    {
        for (int j = 0; j < left.Length; j++)
        {
            left[j] = ComplexArithmetic.Apply(operation, left[j], right[j]);
        }
    }
}
