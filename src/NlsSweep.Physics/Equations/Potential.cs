using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Equations;

/// <summary>V, at positions in the launch frame. It serves one thread.</summary>
/// <param name="model">The model, whose formula is in lab coordinates.</param>
/// <param name="origin">Where the launch frame stands in the lab.</param>
/// <param name="fold">Brings a position back into a closed box.</param>
internal sealed class Potential(Model model, SpaceVector origin, Func<SpaceVector, SpaceVector> fold)
{
    private const int Block = 512;

    private readonly CompiledFormula _formula = new(model.Potential, [.. Variables.LabCoordinates(model.Dimension)]);
    private readonly Landmarks _landmarks = new(model.Potential, [.. Variables.LabCoordinates(model.Dimension)]);
    private readonly double[][] _columns = [.. Enumerable.Range(0, model.Dimension).Select(_ => new double[Block])];
    private readonly Complex[] _block = new Complex[Block];
    private (Grid Grid, SpaceVector Middle) _mesh;
    private double[] _onMesh = [];

    public int Dimension => model.Dimension;

    /// <summary>The lab's x = 0, near which a potential is likeliest to have its features.</summary>
    public SpaceVector LabOrigin => -1 * origin;

    /// <summary>Values above this are cut off on a mesh, where they would only stir up rounding errors.</summary>
    public double Ceiling { get; set; } = double.PositiveInfinity;

    public SpaceVector Fold(SpaceVector position) => fold(position);

    /// <summary>A position's lab coordinates, for a message.</summary>
    public string Name(SpaceVector position) =>
        string.Join(", ", Enumerable.Range(0, Dimension).Select(axis => $"{(position + origin)[axis]:G6}"));

    /// <inheritdoc cref="Landmarks.Along"/>
    public List<double> LandmarksAlong(SpaceVector through, SpaceVector direction, double farthest) =>
        _landmarks.Along(through + origin, direction, farthest);

    /// <summary>V at any points. It is not a number where the formula has no real value.</summary>
    public double[] Probe(int count, Func<int, SpaceVector> position)
    {
        var values = new double[count];
        Evaluate(position, values);
        return values;
    }

    /// <summary>V at the cells of a grid around this middle. The array is reused.</summary>
    public double[] On(Grid grid, SpaceVector middle)
    {
        if (_mesh == (grid, middle))
        {
            return _onMesh;
        }

        (_mesh, _onMesh) = (default, _onMesh.Length == grid.Size ? _onMesh : new double[grid.Size]);
        Evaluate(cell => fold(grid.Position(cell) + middle), _onMesh);
        for (int cell = 0; cell < _onMesh.Length; cell++)
        {
            double value = Math.Min(_onMesh[cell], Ceiling);
            _onMesh[cell] = double.IsFinite(value) ? value : LimitAt(fold(grid.Position(cell) + middle), grid.Spacing);
        }

        _mesh = (grid, middle);
        return _onMesh;
    }

    /// <summary>The mean of V over a wave's tallest parts, and the fourth-power mean of its distance from that over the whole.</summary>
    public static (double Mean, double Spread) FeltBy(ComplexField wave, double[] values)
    {
        ReadOnlySpan<double> re = wave.Re, im = wave.Im;
        (double sum, double weights, double spread, double mass) = (0, double.Epsilon, 0, double.Epsilon);
        for (int cell = 0; cell < values.Length; cell++)
        {
            double density = (re[cell] * re[cell]) + (im[cell] * im[cell]);
            (sum, weights) = (sum + (density * density * values[cell]), weights + (density * density));
        }

        double mean = sum / weights;
        for (int cell = 0; cell < values.Length; cell++)
        {
            double density = (re[cell] * re[cell]) + (im[cell] * im[cell]);
            double square = (values[cell] - mean) * (values[cell] - mean);
            (spread, mass) = (spread + (density * square * square), mass + density);
        }

        return (mean, Math.Pow(spread / mass, 0.25));
    }

    private void Evaluate(Func<int, SpaceVector> position, double[] values)
    {
        for (int start = 0; start < values.Length; start += Block)
        {
            int length = Math.Min(Block, values.Length - start);
            for (int slot = 0; slot < length; slot++)
            {
                SpaceVector x = position(start + slot) + origin;
                for (int axis = 0; axis < _columns.Length; axis++)
                {
                    _columns[axis][slot] = x[axis];
                }
            }

            _formula.Evaluate(_columns, _block.AsSpan(0, length));
            for (int slot = 0; slot < length; slot++)
            {
                values[start + slot] = _block[slot].Imaginary == 0 ? _block[slot].Real : double.NaN;
            }
        }
    }

    /// <summary>The value at a removable singularity, as of sin(x)/x.</summary>
    private double LimitAt(SpaceVector position, double spacing)
    {
        double[] nudges = [-1e-5, 1e-5, 1e-4];
        double[] near = Probe(nudges.Length, j => position + SpaceVector.From(Dimension, _ => nudges[j] * spacing));
        return near.Max() - near.Min() < 1e-3 * (1 + Math.Abs(near[2])) && near.All(double.IsFinite)
            ? (near[0] + near[1]) / 2
            : throw new OutcomeException(Status.Failed, $"the potential is not a finite real number at x = {Name(position)}");
    }
}
