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

    private readonly CompiledFormula _formula =
        new(SharpFeatures.WithoutDeltas(model.Potential), [.. Variables.OfPotential(model.Dimension)]);
    private readonly MeshFormula? _driven = !model.Potential.Mentions(Variables.Time) ? null
        : new(SharpFeatures.WithoutDeltas(model.Potential), Variables.LabCoordinates(model.Dimension), Variables.Time, Variables.Density);
    private readonly Landmarks _landmarks = new(model.Potential, [.. Variables.LabCoordinates(model.Dimension)]);
    private readonly double[][] _columns = [.. Enumerable.Range(0, model.Dimension + 1).Select(_ => new double[Block])];
    private readonly Complex[] _block = new Complex[Block];
    private (Grid Grid, SpaceVector Middle) _mesh;
    private double _meshTime;
    private double[] _onMesh = [];
    private double[] _plain = [];

    public int Dimension => model.Dimension;

    /// <summary>The time at which a potential that changes is read.</summary>
    public double Time { get; set; }

    /// <summary>Its jumps and deltas, if it has any. The deltas are in none of its values.</summary>
    public SharpFeatures? Sharp { get; init; }

    /// <summary>Its corners on the line, if they can be placed. A mesh has their series, but they need no steps of their own.</summary>
    public SharpFeatures? Corners { get; init; }

    /// <summary>The places of its jumps and deltas.</summary>
    public IEnumerable<double> SharpPlaces => (Sharp?.Places ?? []).Select(place => place - origin.X1);

    public IEnumerable<(double Place, double Strength)> Deltas =>
        (Sharp?.DeltasAt(Time) ?? []).Select(delta => (delta.Place - origin.X1, delta.Strength));

    /// <summary>The lab's x = 0, near which a potential is likeliest to have its features.</summary>
    public SpaceVector LabOrigin => -1 * origin;

    /// <summary>Values above this are cut off on a mesh, where they would only stir up rounding errors.</summary>
    public double Ceiling { get; set; } = double.PositiveInfinity;

    /// <summary>The places at which its value or its slope jumps.</summary>
    private Jump[] Breaks => [.. Sharp?.JumpsAt(Time) ?? [], .. Corners?.JumpsAt(Time) ?? []];

    public SpaceVector Fold(SpaceVector position) => fold(position);

    /// <summary>A position's lab coordinates, for a message.</summary>
    public string Name(SpaceVector position) =>
        string.Join(", ", Enumerable.Range(0, Dimension).Select(axis => $"{model.LengthUnit * (position + origin)[axis]:G6}"));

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

    /// <summary>The same, with each jump replaced by its Fourier series up to a wave number.</summary>
    public double[] Probe(int count, Func<int, SpaceVector> position, double cutoff)
    {
        double[] plain = Probe(count, position), values = [.. plain];
        foreach (Jump jump in Sharp?.JumpsAt(Time) ?? [])
        {
            for (int j = 0; j < count; j++)
            {
                values[j] += jump.Correction(position(j).X1 + origin.X1 - jump.Place, cutoff, plain[j]).Real;
            }
        }

        return values;
    }

    /// <summary>Whether a grid around this middle holds a jump or a delta.</summary>
    public bool IsSharpOn(Grid grid, SpaceVector middle) =>
        Sharp is not null && SharpPlaces.Any(place => Images(place, grid, middle).Any());

    /// <summary>Where a place lies from a grid's middle. A closed box has it wherever it stands, and walls also its mirror image.</summary>
    public IEnumerable<(double Offset, int Sign)> Images(double place, Grid grid, SpaceVector middle) =>
        from sign in (int[])[1, -1]
        let offset = Math.IEEERemainder((sign > 0 ? place : grid.HalfWidth - place) - middle.X1, 2 * grid.HalfWidth)
        let aside = 1e-3 * grid.Spacing
        where Math.Abs(fold(new(middle.X1 + offset + (sign * aside))).X1 - place - aside) < aside / 2
        select (offset, sign);

    /// <summary>V at the cells of a grid around this middle, with the series of each jump and corner. The array is reused.</summary>
    public double[] On(Grid grid, SpaceVector middle)
    {
        bool isMoved = _mesh != (grid, middle);
        if (!isMoved && (_driven is null || _meshTime == Time))
        {
            return _onMesh;
        }

        (_mesh, _onMesh) = (default, _onMesh.Length == grid.Size ? _onMesh : new double[grid.Size]);
        if (_driven is null)
        {
            Evaluate(cell => fold(grid.Position(cell) + middle), _onMesh);
        }
        else
        {
            if (isMoved)
            {
                _driven.MoveTo(grid.Size, cell => fold(grid.Position(cell) + middle) + origin, grid.Spacing);
            }

            _driven.Evaluate(Time, [], _onMesh);
        }

        for (int cell = 0; cell < _onMesh.Length; cell++)
        {
            double value = Math.Min(_onMesh[cell], Ceiling);
            _onMesh[cell] = double.IsFinite(value) ? value : LimitAt(fold(grid.Position(cell) + middle), grid.Spacing);
        }

        _plain = Breaks is [] ? _onMesh : [.. _onMesh];
        Array.ForEach(Breaks, jump => CutOff(jump, grid, middle));
        (_mesh, _meshTime) = ((grid, middle), Time);
        return _onMesh;
    }

    /// <summary>Its <see cref="Roughness"/> along an axis of that grid, less that of the jumps and corners that have a series.</summary>
    public double[] RoughnessOn(Grid grid, SpaceVector middle, int axis, bool wraps)
    {
        On(grid, middle);
        double[] roughness = Roughness.Along(_plain, grid.Stride(axis), grid.Side, wraps);
        foreach ((Jump jump, (double offset, int sign)) in
            Breaks.SelectMany(jump => Images(jump.Place - origin.X1, grid, middle).Select(image => (jump, image))))
        {
            int first = (int)Math.Round(offset / grid.Spacing) + (grid.Points / 2) - (2 * Roughness.Reach);
            int[] cells = [.. Enumerable.Range(first, (4 * Roughness.Reach) + 1)];
            double[] own = Roughness.Of(Array.ConvertAll(cells, cell =>
                jump.Part(sign * (grid.Coordinate(cell) - offset), grid.MaxWaveNumber, _plain[grid.Wrap(cell)]).Real));
            foreach ((int j, int cell) in cells.Index())
            {
                roughness[grid.Wrap(cell)] -= own[j];
            }
        }

        return roughness;
    }

    /// <summary>The mean of V over a wave's tallest parts, and the fourth-power mean of its distance from that over the whole.</summary>
    public static (double Mean, double Spread) FeltBy(ComplexField wave, Grid grid, double[] values)
    {
        ReadOnlySpan<double> re = wave.Re, im = wave.Im;
        (double sum, double weights, double spread, double mass) = (0, double.Epsilon, 0, double.Epsilon);
        for (int cell = 0; cell < values.Length; cell++)
        {
            double density = (re[cell] * re[cell]) + (im[cell] * im[cell]);
            double weight = grid.Weight(cell) * density * density;
            (sum, weights) = (sum + (weight * values[cell]), weights + weight);
        }

        double mean = sum / weights;
        for (int cell = 0; cell < values.Length; cell++)
        {
            double density = grid.Weight(cell) * ((re[cell] * re[cell]) + (im[cell] * im[cell]));
            double square = (values[cell] - mean) * (values[cell] - mean);
            (spread, mass) = (spread + (density * square * square), mass + density);
        }

        return (mean, Math.Pow(spread / mass, 0.25));
    }

    private void CutOff(Jump jump, Grid grid, SpaceVector middle)
    {
        foreach ((double offset, int sign) in Images(jump.Place - origin.X1, grid, middle))
        {
            (int nearest, int reach) = ((int)Math.Round(offset / grid.Spacing) + (grid.Points / 2), (int)(Jump.Reach / Math.PI));
            for (int cell = nearest - reach; cell <= nearest + reach; cell++)
            {
                _onMesh[grid.Wrap(cell)] +=
                    jump.Correction(sign * (grid.Coordinate(cell) - offset), grid.MaxWaveNumber, _plain[grid.Wrap(cell)]).Real;
            }
        }
    }

    private void Evaluate(Func<int, SpaceVector> position, double[] values)
    {
        _columns[^1].AsSpan(0, Math.Min(Block, values.Length)).Fill(Time);
        for (int start = 0; start < values.Length; start += Block)
        {
            int length = Math.Min(Block, values.Length - start);
            for (int slot = 0; slot < length; slot++)
            {
                SpaceVector x = position(start + slot) + origin;
                for (int axis = 0; axis < Dimension; axis++)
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
