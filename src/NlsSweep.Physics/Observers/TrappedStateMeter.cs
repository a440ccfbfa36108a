using System.Numerics.Tensors;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>Measures how near a wave in the potential is to a stationary state, which solves Hψ = Δψ + (β − V)ψ = ωψ.</summary>
internal sealed class TrappedStateMeter
{
    // The state's tails are taken to be no wider than this many of the typed soliton's widths. Its mass is weighed out to a radius that
    // changes in steps of this factor, so that the weights seldom change.
    private const double WidestTail = 30;
    private const double RadiusStep = 1.3;

    // The history resolves frequencies up to about one and a half times the scale that it is given.
    private const double BeatShare = 0.7;

    // The state is held in place if the potential's pull balances within this share of its width.
    private const double Balanced = 0.2;

    private readonly PreparedProblem _problem;
    private readonly PotentialSurvey _survey;
    private readonly Accuracy _accuracy;
    private (Grid Grid, SpaceVector Middle, double Radius) _mesh;
    private double[] _near = [];
    private double[] _weights = [];
    private double[] _beta = [];
    private ComplexField[] _work = [];

    public TrappedStateMeter(PreparedProblem problem, PotentialSurvey survey, Accuracy accuracy)
    {
        (_problem, _survey, _accuracy) = (problem, survey, accuracy);
        (Zone zone, double beyond) = (survey.Zone, WidestTail / Math.Sqrt(problem.Initial.Omega));
        double[] places = [.. new[] { zone.Start - beyond, zone.End + beyond }.Where(double.IsFinite)];
        FarLevel = survey.Potential.Probe(places.Length, j => zone.Foot + (places[j] * zone.Direction)).Append(double.MaxValue).Min();
    }

    /// <summary>The lower of V's levels on the two sides of the zone.</summary>
    public double FarLevel { get; }

    /// <summary>How far beyond the zone a state of this frequency reaches.</summary>
    public double Radius(double omega)
    {
        double typed = _problem.Initial.Omega;
        double widths = Math.Sqrt(typed / Math.Clamp(omega + FarLevel, typed / (WidestTail * WidestTail), typed));
        return _accuracy.ClearWidths * Math.Pow(RadiusStep, Math.Ceiling(Math.Log(widths, RadiusStep))) / Math.Sqrt(typed);
    }

    /// <param name="method">The method, whose box holds the potential.</param>
    /// <param name="omega">The state's frequency a little earlier.</param>
    /// <param name="phase">The phase that it should have now, or null the first time.</param>
    public TrappedReading Read(IMethod method, double omega, double? phase)
    {
        (Grid grid, Window window) = (method.Fourier.Grid, method.Window);
        Prepare(grid, window.Origin, Radius(omega));
        (ComplexField u, ComplexField hu) = (_work[0], _work[1]);
        method.Wave.CopyTo(u);
        if (window.Velocity != default)
        {
            Regridding.Modulate(u, grid, 0.5 * window.Velocity);
        }

        Pointwise.Density(u.Re, u.Im, _weights);
        double mass = Sums.Dot(_weights, _near) * grid.CellVolume / _problem.Copies;
        double scale = ApplyHamiltonian(method, u, hu);

        int tallest = Tallest();

        // Weighing by the density keeps radiation out, and makes the residual the like of a free soliton's ∫|R|²φ²/∫φ⁴.
        TensorPrimitives.Multiply<double>(_weights, _near, _weights);
        (double norm, double smooth, double first, double second, SpaceVector moment) = (0, 0, 0, 0, default);
        double[]? clear = SharpFeatureMask.Apply(method, u, hu);
        ReadOnlySpan<double> re = u.Re, im = u.Im, hRe = hu.Re, hIm = hu.Im;
        double faint = 1e-12 * _weights[tallest];
        for (int cell = 0; cell < _weights.Length; cell++)
        {
            if (_weights[cell] is var weight && weight > faint)
            {
                double density = weight * ((re[cell] * re[cell]) + (im[cell] * im[cell]));
                (norm, moment) = (norm + density, moment + (density * _survey.Potential.Fold(grid.Position(cell) + window.Origin)));
                weight *= clear?[cell] ?? 1;
                smooth += weight * ((re[cell] * re[cell]) + (im[cell] * im[cell]));
                first += weight * ((re[cell] * hRe[cell]) + (im[cell] * hIm[cell]));
                second += weight * ((hRe[cell] * hRe[cell]) + (hIm[cell] * hIm[cell]));
            }
        }

        double frequency = first / smooth;
        scale = Math.Max(scale, Math.Abs(frequency));
        double theta = window.Phase + Phase(u, phase - window.Phase ?? u[tallest].Phase, faint);
        double residual = Math.Max(0, (second / smooth) - (frequency * frequency)) / (scale * scale);
        var fit = new SolitonFit(new Soliton(frequency, default, grid.IsRadial ? window.Origin : 1 / norm * moment, theta), residual);
        double height = (grid.IsRadial && tallest == 0 ? Interpolation.At(u, grid, default) : u[tallest]).Magnitude;
        return new TrappedReading(fit, mass, height, scale);
    }

    /// <summary>Whether, along each axis, the potential's pull on the state vanishes at a minimum of its energy that is close by.</summary>
    public bool IsHeldInPlace(IMethod method)
    {
        (Grid grid, double[] v) = (method.Fourier.Grid, SharpFeatureMask.PotentialWithDeltas(method));
        Pointwise.Density(method.Wave.Re, method.Wave.Im, _weights);
        return grid.IsRadial ? IsHeldInTheMiddle(v) : Enumerable.Range(0, grid.Dimension).All(axis =>
        {
            (double force, double stiffness, int stride) = (0, 0, grid.Stride(axis));
            for (int cell = 0; cell < grid.Size; cell++)
            {
                if (grid.IndexAlong(axis, cell) is var index && index > 0 && index < grid.Points - 1)
                {
                    double weight = _near[cell] * _weights[cell];
                    force += weight * (v[cell + stride] - v[cell - stride]) / (2 * grid.Spacing);
                    stiffness += weight * (v[cell + stride] - (2 * v[cell]) + v[cell - stride]) / (grid.Spacing * grid.Spacing);
                }
            }

            return Math.Abs(force) * Math.Sqrt(_problem.Initial.Omega) <= Balanced * stiffness;
        });
    }

    /// <summary>The densest cell near the zone.</summary>
    private int Tallest()
    {
        (int tallest, double height, Grid grid) = (0, 0, _mesh.Grid);
        for (int cell = 0; cell < _weights.Length; cell++)
        {
            double own = _weights[cell] * _near[cell] / grid.Weight(cell);
            (tallest, height) = own > height ? (cell, own) : (tallest, height);
        }

        return tallest;
    }

    /// <summary>A radial state feels no pull. It is held if V rises where it falls, and is no ring, which may break up.</summary>
    private bool IsHeldInTheMiddle(double[] v) => Tallest() == 0 && Enumerable.Range(1, v.Length - 1)
        .Sum(shell => _near[shell] * (_weights[shell] - _weights[shell - 1]) * (v[shell] - v[shell - 1])) <= 0;

    /// <summary>Fills <paramref name="hu"/> from u and its density, and gives the size of the terms of H on the state.</summary>
    private double ApplyHamiltonian(IMethod method, ComplexField u, ComplexField hu)
    {
        double[] potential = method.Potential!.On(method.Fourier.Grid, method.Window.Origin);
        if (_problem.Varying?.FlowFor(
            method.Fourier.Grid, method.Window.Origin, double.MaxValue, double.MaxValue, isFree: false) is { } flow)
        {
            flow.Terms(_weights, double.MaxValue).Rate.CopyTo(_beta, 0);
        }
        else
        {
            _problem.Equation.Nonlinearity.Evaluate(_weights, _beta);
            TensorPrimitives.Subtract<double>(_beta, potential, _beta);
        }

        double depth = _survey.Zone.IsEndless ? 0 : TensorPrimitives.Max<double>(_beta) + FarLevel;
        TensorPrimitives.Multiply(u.Re, _beta, hu.Re);
        TensorPrimitives.Multiply(u.Im, _beta, hu.Im);
        double mass = Sums.Dot(_weights, _near);
        double kinetic = _mesh.Grid.IsRadial ? AddRadialLaplacian(method.Fourier, u, hu) : AddLaplacian(method.Fourier, u, hu);

        // A sech has three times its mean k² for its ω. Two states of a well beat at less than its depth.
        return Math.Max(3 * kinetic / mass, BeatShare * depth);
    }

    /// <returns>∫|∇u|² near the zone.</returns>
    private double AddLaplacian(Fourier fourier, ComplexField u, ComplexField hu)
    {
        double kinetic = 0;
        for (int axis = 0; axis < fourier.Grid.Dimension; axis++)
        {
            u.CopyTo(_work[2]);
            fourier.Differentiate(_work[2], axis);
            Pointwise.Density(_work[2].Re, _work[2].Im, _beta);
            kinetic += Sums.Dot(_beta, _near);
            fourier.Differentiate(_work[2], axis);
            Fields.Add(hu, 1, _work[2]);
        }

        return kinetic;
    }

    /// <inheritdoc cref="AddLaplacian"/>
    private double AddRadialLaplacian(Fourier fourier, ComplexField u, ComplexField hu)
    {
        ComplexField minus = _work[2];
        u.CopyTo(minus);
        fourier.Forward(minus);
        TensorPrimitives.Multiply(minus.Re, fourier.SquaredWaveNumbers, minus.Re);
        TensorPrimitives.Multiply(minus.Im, fourier.SquaredWaveNumbers, minus.Im);
        fourier.Inverse(minus);
        Fields.Add(hu, -1, minus);
        return Enumerable.Range(0, u.Length)
            .Sum(shell => _near[shell] * ((u.Re[shell] * minus.Re[shell]) + (u.Im[shell] * minus.Im[shell])));
    }

    /// <summary>The Θ near a guess that makes the sum of Re(u·exp(−iΘ))⁵ over its positive lobes greatest.</summary>
    private double Phase(ComplexField u, double theta, double faint)
    {
        ReadOnlySpan<double> re = u.Re, im = u.Im;
        for (int iteration = 0; iteration < 20; iteration++)
        {
            (double sin, double cos) = Math.SinCos(theta);
            (double along, double across) = (0, 0);
            for (int cell = 0; cell < re.Length; cell++)
            {
                if (_weights[cell] > faint && (re[cell] * cos) + (im[cell] * sin) is > 0 and var real)
                {
                    double weight = _near[cell] * real * real * real * real;
                    (along, across) = (along + (weight * real), across + (weight * ((im[cell] * cos) - (re[cell] * sin))));
                }
            }

            double change = Math.Atan2(across, along);
            theta += change;
            if (Math.Abs(change) < Math.Sqrt(_accuracy.Relative))
            {
                break;
            }
        }

        return theta;
    }

    /// <summary>Makes the weight that is one in the zone and out to a radius around it, and then falls smoothly.</summary>
    private void Prepare(Grid grid, SpaceVector middle, double radius)
    {
        if (_near.Length != grid.Size)
        {
            (_near, _weights, _beta) = (new double[grid.Size], new double[grid.Size], new double[grid.Size]);
            _work = [new(grid.Size), new(grid.Size), new(grid.Size)];
        }

        for (int cell = 0; _mesh != (grid, middle, radius) && cell < grid.Size; cell++)
        {
            double share = Math.Max(0, _survey.Zone.Clearance(_survey.Potential.Fold(grid.Position(cell) + middle))) / radius;
            _near[cell] = share < 2 ? grid.Weight(cell) * Regridding.Fade(0.6 * share) : 0;
        }

        _mesh = (grid, middle, radius);
    }
}
