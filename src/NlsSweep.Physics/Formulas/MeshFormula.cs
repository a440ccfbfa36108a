using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>
/// A real formula in the position, the time and the density, fast enough for the inside of a step. What depends on the position alone is
/// worked out once for a mesh, and what depends on the time alone once for each time. It serves one thread.
/// </summary>
internal sealed class MeshFormula
{
    private const int Block = 256;

    // The value at a removable singularity is the mean of those this many cells to either side.
    private const double Nudge = 1e-5;

    private readonly string[] _coordinates;
    private readonly string _density;
    private readonly List<CompiledFormula> _ofPosition = [];
    private readonly List<CompiledFormula> _ofTime = [];
    private readonly (Expression Node, int Part)[] _program;
    private readonly double[] _stack;
    private readonly double[] _now;
    private readonly double[][] _clock = [[double.NaN]];
    private double[][] _onMesh = [];
    private NoiseField? _noise;

    public MeshFormula(Formula formula, IReadOnlyList<string> coordinates, string time, string density)
    {
        (_coordinates, _density) = ([.. coordinates], density);
        Dictionary<string, int> parts = [];
        Formula rest = formula.Rewrite(node => node is Constant || node.Mentions([density]) ? null
            : !node.Mentions([time]) ? Part(node, _ofPosition, _coordinates, 1)
            : !node.Mentions(coordinates) ? Part(node, _ofTime, [time], -1)
            : null);
        _program = [.. rest.Nodes().Select(node => (node, node is Name name ? parts.GetValueOrDefault(name.Text) : 0))];
        (_stack, _now) = (new double[Block * rest.Root.Depth()], new double[_ofTime.Count]);

        // The parts are counted from one, and those of the time downwards.
        Name Part(Expression node, List<CompiledFormula> kind, string[] variables, int sign)
        {
            kind.Add(new CompiledFormula(new Formula(node), variables));
            parts[$"#{parts.Count}"] = sign * kind.Count;
            return new Name($"#{parts.Count - 1}");
        }
    }

    /// <summary>Takes the positions of a mesh's cells.</summary>
    public void MoveTo(int cells, Func<int, SpaceVector> position, double spacing)
    {
        SpaceVector[] places = _ofPosition.Count > 0 ? [.. Enumerable.Range(0, cells).Select(position)] : [];
        _onMesh = [.. _ofPosition.Select(part => At(part, places))];
        foreach ((CompiledFormula part, double[] values) in _ofPosition.Zip(_onMesh))
        {
            foreach (int cell in Enumerable.Range(0, cells).Where(cell => double.IsNaN(values[cell])))
            {
                SpaceVector aside = SpaceVector.From(_coordinates.Length, _ => Nudge * spacing);
                values[cell] = At(part, [places[cell] - aside, places[cell] + aside]).Average();
            }
        }
    }

    /// <summary>The value at each cell. The densities may be left empty if the formula does not name them.</summary>
    public void Evaluate(double time, ReadOnlySpan<double> density, Span<double> results)
    {
        SetTime(time);
        for (int start = 0; start < results.Length; start += Block)
        {
            (int count, int top) = (Math.Min(Block, results.Length - start), -1);
            foreach ((Expression node, int part) in _program)
            {
                top += node switch { Noise => -3, Binary => -1, Call => 0, _ => 1 };
                Span<double> target = _stack.AsSpan(top * Block, count);
                switch (node)
                {
                    case Constant constant:
                        target.Fill(constant.Value.Real);
                        break;
                    case Name when part < 0:
                        target.Fill(_now[-part - 1]);
                        break;
                    case Name name:
                        (name.Text == _density ? density : _onMesh[part - 1]).Slice(start, count).CopyTo(target);
                        break;
                    case Call call:
                        RealFunction.Apply(call.Function, target);
                        break;
                    case Binary binary:
                        RealFunction.Apply(binary, target, _stack.AsSpan((top + 1) * Block, count));
                        break;
                    default:
                        ApplyNoise(_stack.AsSpan(top * Block), count);
                        break;
                }
            }

            _stack.AsSpan(0, count).CopyTo(results[start..]);
        }
    }

    private static double Real(Complex value) => value.Imaginary == 0 ? value.Real : double.NaN;

    private void SetTime(double time)
    {
        Span<Complex> value = stackalloc Complex[1];
        (bool isNew, _clock[0][0]) = (_clock[0][0] != time, time);
        for (int part = 0; isNew && part < _now.Length; part++)
        {
            _ofTime[part].Evaluate(_clock, value);
            _now[part] = Real(value[0]);
        }
    }

    private double[] At(CompiledFormula part, SpaceVector[] places)
    {
        var values = new Complex[places.Length];
        part.Evaluate([.. _coordinates.Select((_, axis) => Array.ConvertAll(places, place => place[axis]))], values);
        return Array.ConvertAll(values, Real);
    }

    private void ApplyNoise(Span<double> blocks, int count)
    {
        for (int j = 0; j < count; j++)
        {
            _noise = _noise?.Seed == blocks[j] ? _noise : new NoiseField(blocks[j]);
            blocks[j] = _noise.At(new(blocks[Block + j], blocks[(2 * Block) + j], blocks[(3 * Block) + j]));
        }
    }
}
