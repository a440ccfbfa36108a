using System.Numerics.Tensors;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Equations;

/// <summary>
/// All of the equation but its Laplacian, ∂u/∂t = (i·β − i·V − Γ)·u, where any of β, V and Γ may depend on x and t. It serves one thread.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="potential">V, or null if there is none.</param>
/// <param name="offset">The frequency that is left out of β.</param>
/// <param name="toLab">Gives the lab's x for a position in the launch frame.</param>
internal sealed class LocalFlow(Model model, Potential? potential, double offset, Func<SpaceVector, SpaceVector> toLab) : IExternalTerm
{
    // Keeps a logarithm or a negative power finite where the wave vanishes.
    private const double Tiny = 1e-100;

    // The classical Runge–Kutta method: where each stage lies, and its weight.
    private static readonly (double Place, double Weight)[] Stages = [(0, 1 / 6.0), (0.5, 1 / 3.0), (0.5, 1 / 3.0), (1, 1 / 6.0)];

    private readonly MeshFormula _beta = OnMesh(model.Beta, model.Dimension);
    private readonly MeshFormula _loss = OnMesh(model.Loss, model.Dimension);
    private readonly bool _isLossLinear = !model.Loss.Mentions(Variables.Density);
    private (Grid Grid, SpaceVector Middle) _mesh;
    private (double First, double Last) _times;
    private bool _loses;
    private double[] _density = [], _stage = [], _rate = [], _decay = [], _meanRate = [], _meanDecay = [];

    public bool HoldsNonlinearity => true;

    /// <summary>The mass that the loss has taken since <see cref="Prepare"/>.</summary>
    public double LostMass { get; private set; }

    /// <summary>Gets ready for a stride on a grid around this middle.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="middle">Its middle.</param>
    /// <param name="times">The first and last time at which to read the formulas. No switch lies between them.</param>
    /// <param name="loses">Whether the loss is on.</param>
    public void Prepare(Grid grid, SpaceVector middle, (double First, double Last) times, bool loses)
    {
        if (_density.Length != grid.Size)
        {
            (_density, _stage, _rate, _decay, _meanRate, _meanDecay) = (Cells(), Cells(), Cells(), Cells(), Cells(), Cells());
        }

        if (_mesh != (grid, middle))
        {
            _beta.MoveTo(grid.Size, cell => toLab(grid.Position(cell) + middle), grid.Spacing);
            _loss.MoveTo(grid.Size, cell => toLab(grid.Position(cell) + middle), grid.Spacing);
        }

        (_mesh, _times, _loses, LostMass) = ((grid, middle), times, loses && model.HasLoss, 0);

        double[] Cells() => new double[grid.Size];
    }

    /// <summary>The time at which the formulas are read for a kick at this one.</summary>
    public double Reading(double time) => Math.Clamp(time, _times.First, _times.Last);

    /// <summary>β − V and Γ at each cell, for these densities. The arrays are reused.</summary>
    public (double[] Rate, double[] Decay) Terms(ReadOnlySpan<double> density, double time)
    {
        time = Reading(time);
        TensorPrimitives.Add(density, Tiny, _stage);
        _beta.Evaluate(time, _stage, _rate);
        SubtractPotential(_rate, time);
        if (_loses)
        {
            _loss.Evaluate(time, _stage, _decay);
        }

        return (_rate, _loses ? _decay : []);
    }

    public void Kick(ComplexField wave, double time, double duration)
    {
        Pointwise.Density(wave.Re, wave.Im, _density);
        if (!_loses)
        {
            Pointwise.Rotate(wave.Re, wave.Im, duration, Terms(_density, time).Rate);
            return;
        }

        AverageAlongDecay(Reading(time), duration);
        Pointwise.Rotate(wave.Re, wave.Im, duration, _meanRate);
        TensorPrimitives.Multiply(_meanDecay, -duration, _decay);
        TensorPrimitives.Exp<double>(_decay, _decay);
        TensorPrimitives.Multiply(wave.Re, _decay, wave.Re);
        TensorPrimitives.Multiply(wave.Im, _decay, wave.Im);
        TensorPrimitives.Multiply<double>(_decay, _decay, _decay);
        TensorPrimitives.Subtract(1, _decay, _decay);
        LostMass += Sums.Dot(_mesh.Grid.Weighted(_density), _decay) * _mesh.Grid.CellVolume;
    }

    private static MeshFormula OnMesh(Formula term, int dimension) =>
        new(term, Variables.LabCoordinates(dimension), Variables.Time, Variables.Density);

    /// <summary>The means of β − V and Γ while the density changes as d(log ρ)/ds = −2Γ, to fourth order.</summary>
    private void AverageAlongDecay(double time, double duration)
    {
        Array.Clear(_meanRate);
        Array.Clear(_meanDecay);
        Array.Clear(_decay);
        foreach ((double place, double weight) in Stages)
        {
            TensorPrimitives.Multiply(_decay, -2 * place * duration, _stage);
            TensorPrimitives.Exp<double>(_stage, _stage);
            TensorPrimitives.MultiplyAdd<double>(_stage, _density, Tiny, _stage);
            _beta.Evaluate(time, _stage, _rate);
            if (place == 0 || !_isLossLinear)
            {
                _loss.Evaluate(time, _stage, _decay);
            }

            Fields.Add(_meanRate, weight, _rate);
            Fields.Add(_meanDecay, weight, _decay);
        }

        SubtractPotential(_meanRate, time);
    }

    private void SubtractPotential(double[] rate, double time)
    {
        TensorPrimitives.Subtract(rate, offset, rate);
        if (potential is not null)
        {
            potential.Time = time;
            TensorPrimitives.Subtract<double>(rate, potential.On(_mesh.Grid, _mesh.Middle), rate);
        }
    }
}
