using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Decomposition;

/// <summary>Splits a wave into a soliton and radiation, by solving the orthogonality conditions with Newton's method.</summary>
internal sealed class Decomposer(Equation equation, Accuracy accuracy, Fourier fourier)
{
    private const int MaxIterations = 24;
    private const int MaxSetbacks = 4;

    // Newton's steps are cut to this length, in units of the soliton's own width, frequency and a radian.
    private const double MaxChange = 0.5;

    // A solution whose φ is wider than this share of the box, or weaker than the radiation on it, describes no soliton.
    private const double MaxWidthInBox = 0.4;
    private const double MaxRadiation = 1;

    private readonly Grid _grid = fourier.Grid;
    private readonly ComplexField[] _gradient =
        [.. Enumerable.Range(0, fourier.Grid.IsRadial ? 0 : equation.Dimension).Select(_ => new ComplexField(fourier.Grid.Size))];
    private readonly RadialConditions? _radial = fourier.Grid.IsRadial ? new(equation, fourier.Grid) : null;

    private OrthogonalityConditions? _conditions;
    private ComplexField _wave = null!;

    /// <summary>Takes the wave that the following calls look at.</summary>
    public void Load(ComplexField wave)
    {
        _wave = wave;
        for (int axis = 0; axis < _gradient.Length; axis++)
        {
            wave.CopyTo(_gradient[axis]);
            fourier.Differentiate(_gradient[axis], axis);
        }
    }

    /// <summary>The solution nearest to a guess, or null if there is none.</summary>
    public SolitonFit? Solve(Soliton guess)
    {
        (double least, int setbacks) = (double.MaxValue, 0);
        for (int iteration = 0; iteration < MaxIterations && setbacks < MaxSetbacks && IsPlausible(guess); iteration++)
        {
            double root = Math.Sqrt(guess.Omega);
            double radius = equation.Extent(guess.Omega, accuracy.PatchWidths);
            (double[] step, double radiation) = _radial?.StepFrom(guess, _wave, radius) ?? StepFrom(guess, radius);
            (SpaceVector velocity, SpaceVector position) = (EveryOther(step.AsSpan(2)), EveryOther(step.AsSpan(3)));
            double change = Math.Max(
                Math.Max(Math.Abs(step[0]) / guess.Omega, Math.Abs(step[1])),
                Math.Max(velocity.Length() / (2 * root), position.Length() * root));
            (least, setbacks) = change < least ? (change, setbacks) : (least, setbacks + 1);
            double share = Math.Min(1, MaxChange / change);
            guess = new Soliton(
                guess.Omega - (share * step[0]),
                guess.Velocity - (share * velocity),
                guess.Position - (share * position),
                guess.Phase - (share * step[1]));

            if (change < accuracy.LastNewtonStep)
            {
                return radiation < MaxRadiation ? new SolitonFit(guess, radiation) : null;
            }
        }

        return null;
    }

    /// <summary>The soliton that has the height, place, phase and phase gradient of the wave's tallest peak in a region.</summary>
    public Soliton TallestPeak(Predicate<SpaceVector>? region)
    {
        if (_grid.IsRadial)
        {
            return InTheMiddle();
        }

        // A later cell wins near ties, so that rounding does not choose between mirror images.
        (int tallest, double height) = (0, 0);
        for (int cell = 0; cell < _wave.Length; cell++)
        {
            if (Density(cell) >= (1 - 1e-3) * height && region?.Invoke(_grid.Position(cell)) != false)
            {
                (tallest, height) = (cell, Math.Max(height, Density(cell)));
            }
        }

        return SolitonAt(tallest, height);
    }

    /// <summary>The same for every local maximum that stands out from the ripples.</summary>
    public IEnumerable<Soliton> Peaks()
    {
        double faint = 1e-4 * Enumerable.Range(0, _wave.Length).Max(Density);
        return _grid.IsRadial ? [InTheMiddle()] : Enumerable.Range(0, _wave.Length)
            .Where(cell => Density(cell) > faint && IsMaximum(cell))
            .Select(cell => SolitonAt(cell, Density(cell)));
    }

    /// <summary>|ψ|² at the cell nearest to a position.</summary>
    public double DensityAt(SpaceVector position) => _grid.IsRadial ? Density(0) : Density(
        Enumerable.Range(0, _grid.Dimension)
            .Sum(axis => _grid.Stride(axis) * _grid.Wrap((int)Math.Round(position[axis] / _grid.Spacing) + (_grid.Points / 2))));

    private static SpaceVector EveryOther(ReadOnlySpan<double> values) =>
        new(values[0], values.Length > 2 ? values[2] : 0, values.Length > 4 ? values[4] : 0);

    private (double[] Step, double Radiation) StepFrom(Soliton trial, double radius)
    {
        int side = Patch.SideFor(_grid, radius);
        OrthogonalityConditions conditions = WithRoomFor(side);
        conditions.Evaluate(_grid, _wave, _gradient, trial, side);
        return (conditions.TakeStep(), conditions.Radiation);
    }

    /// <summary>A radial wave can hold a soliton nowhere else.</summary>
    private Soliton InTheMiddle() => Interpolation.At(_wave, _grid, default) is var middle
        ? new(equation.BoundStates.FrequencyOfPeak(middle.Magnitude * middle.Magnitude), default, default, middle.Phase)
        : default;

    private Soliton SolitonAt(int cell, double height) => new(
        equation.BoundStates.FrequencyOfPeak(height),
        height > 0 ? SpaceVector.From(_grid.Dimension, axis => 2 * (_gradient[axis][cell] / _wave[cell]).Imaginary) : default,
        _grid.Position(cell),
        _wave[cell].Phase);

    private bool IsMaximum(int cell) => Enumerable.Range(0, _grid.Dimension).All(axis =>
    {
        int index = _grid.IndexAlong(axis, cell);
        return Density(cell) >= Math.Max(Beside(-1), Beside(1));

        double Beside(int step) => Density(cell + ((_grid.Wrap(index + step) - index) * _grid.Stride(axis)));
    });

    private double Density(int cell) => (_wave.Re[cell] * _wave.Re[cell]) + (_wave.Im[cell] * _wave.Im[cell]);

    private bool IsPlausible(Soliton guess) =>
        equation.BoundStates.Exists(guess.Omega)
        && MaxWidthInBox * _grid.HalfWidth * Math.Sqrt(guess.Omega) > 1
        && guess.Position.Length() < 1e9 * _grid.Spacing;

    private OrthogonalityConditions WithRoomFor(int side)
    {
        if (_conditions is null || _conditions.Capacity < side)
        {
            int capacity = _grid.Dimension == 1 ? Math.Min(_grid.Points, side + (side / 4)) : Math.Max(1024, _grid.Points);
            _conditions = new OrthogonalityConditions(equation, capacity);
        }

        return _conditions;
    }
}
