using MathNet.Numerics.LinearAlgebra;
using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Sifp;

/// <summary>
/// The right-hand sides of the modulation equations at one time:
/// <code>
/// A·σ′ = F
/// ∂R/∂t = (JH + D′·∇)R + G,    G = (ξ′ + v′·y/2)·J(φ + R) − JN + D′·∇φ − ω′·∂φ/∂ω
/// </code>
/// Here J(a, b) = (b, −a), H = diag(L₊, L₋), L₋ = −Δ + ω − β(φ²) and L₊ = L₋ − 2β′(φ²)φ². A potential adds
/// −V(y + X)·(φ + R) to N.
/// </summary>
/// <remarks>
/// Each row of A·σ′ = F is the time derivative of one orthogonality condition. So A is the Jacobian of those conditions, which
/// also gives its blocks in any dimension, and its first two rows in the critical case.
/// </remarks>
internal sealed class ModulationEquations
{
    private readonly Equation _equation;
    private readonly Fourier _fourier;
    private readonly OrthogonalityConditions _conditions;
    private readonly ComplexField[] _gradient;
    private readonly ComplexField _nonlinear;
    private readonly Jet[] _betaOfPhi;
    private readonly double[] _betaOfWave;

    public ModulationEquations(Equation equation, Fourier fourier)
    {
        (_equation, _fourier) = (equation, fourier);
        int size = fourier.Grid.Size;
        _conditions = new OrthogonalityConditions(equation, size);
        _gradient = [.. Enumerable.Range(0, equation.Dimension).Select(_ => new ComplexField(size))];
        (_nonlinear, Wave, Linear, Forcing) = (new(size), new(size), new(size), new(size));
        (_betaOfPhi, _betaOfWave) = (new Jet[size], new double[size]);
        Operator = new LinearOperator(fourier);
    }

    /// <summary>φ + R.</summary>
    public ComplexField Wave { get; }

    /// <summary>JH + D′·∇.</summary>
    public LinearOperator Operator { get; }

    /// <summary>That operator's effect on R.</summary>
    public ComplexField Linear { get; }

    /// <summary>G.</summary>
    public ComplexField Forcing { get; }

    /// <summary>σ′, with nothing for γ.</summary>
    public Modulation Rates { get; private set; }

    /// <summary>The largest of the orthogonality conditions, which the exact equations keep at zero.</summary>
    public double Residual => _conditions.Residuals.AbsoluteMaximum() * _fourier.Grid.CellVolume;

    public double Radiation => _conditions.Radiation;

    public void Assemble(double omega, ComplexField radiation, double[]? potential)
    {
        Grid grid = _fourier.Grid;
        CostClock.Lap(Phase.Other);
        _conditions.Place(grid, new Soliton(omega, default, default, 0), grid.Points);
        CostClock.Lap(Phase.Decomposition);
        radiation.CopyTo(Wave);
        Fields.Add(Wave.Re, 1, _conditions.Profile.Phi);
        for (int axis = 0; axis < _gradient.Length; axis++)
        {
            radiation.CopyTo(_gradient[axis]);
            _fourier.Differentiate(_gradient[axis], axis);
            Fields.Add(_gradient[axis].Re, 1, GradientOfPhi(axis));
        }

        Operator.Laplace(omega, radiation, Linear);
        CostClock.Lap(Phase.Fft);
        _conditions.Add(Wave, _gradient);
        CostClock.Lap(Phase.Decomposition);
        SetNonlinearTerms(radiation);
        for (int j = 0; j < potential?.Length; j++)
        {
            _nonlinear[j] -= potential[j] * Wave[j];
        }

        Operator.AddW(Linear, 1, radiation);
        Rates = SolveForRates();
        Operator.Drift = Rates.D;
        SetForcing();
        CostClock.Lap(Phase.Nonlinear);
    }

    private double[] GradientOfPhi(int axis) => _conditions.Test(3 + (2 * axis));

    /// <summary>Sets the potentials of L₊ and L₋, and N = β(|φ + R|²)(φ + R) less its parts of order zero and one in R.</summary>
    private void SetNonlinearTerms(ComplexField radiation)
    {
        double[] phi = _conditions.Profile.Phi;
        for (int j = 0; j < phi.Length; j++)
        {
            _betaOfWave[j] = phi[j] * phi[j];
        }

        _equation.Nonlinearity.Differentiate(_betaOfWave, _betaOfPhi);
        Pointwise.Density(Wave.Re, Wave.Im, _betaOfWave);
        _equation.Nonlinearity.Evaluate(_betaOfWave, _betaOfWave);

        ReadOnlySpan<double> r1 = radiation.Re, r2 = radiation.Im;
        Span<double> n1 = _nonlinear.Re, n2 = _nonlinear.Im;
        (double[] plus, double[] minus) = (Operator.PotentialOfLPlus, Operator.PotentialOfLMinus);
        for (int j = 0; j < phi.Length; j++)
        {
            double beta = _betaOfPhi[j].Value;
            double coupling = 2 * _betaOfPhi[j].First * phi[j] * phi[j];
            (plus[j], minus[j]) = (beta + coupling, beta);
            n1[j] = ((_betaOfWave[j] - beta) * (phi[j] + r1[j])) - (coupling * r1[j]);
            n2[j] = (_betaOfWave[j] - beta) * r2[j];
        }
    }

    private Modulation SolveForRates()
    {
        Vector<double> f = Vector<double>.Build.Dense(_conditions.Residuals.Count, row =>
        {
            // ⟨φ, L₋R₂⟩ and ⟨∂φ/∂ω, L₊R₁⟩ vanish, so the paper's first two rows hold N alone.
            double[] test = _conditions.Test(row);
            double linear = row < 2 && !_equation.Critical ? 0 : Sums.Dot(test, row % 2 == 0 ? Linear.Re : Linear.Im);
            return row % 2 == 0 ? Sums.Dot(test, _nonlinear.Im) - linear : -Sums.Dot(test, _nonlinear.Re) - linear;
        });
        Vector<double> rates = _conditions.Jacobian.LU().Solve(f);
        return new Modulation(
            Omega: rates[0],
            Velocity: SpaceVector.From(_gradient.Length, axis => rates[2 + (2 * axis)]),
            D: SpaceVector.From(_gradient.Length, axis => rates[3 + (2 * axis)]),
            Xi: rates[1],
            Gamma: 0);
    }

    /// <summary>Sets G, and adds D′·∇R to JHR.</summary>
    private void SetForcing()
    {
        Span<double> turn = _betaOfWave;
        turn.Fill(Rates.Xi);
        for (int axis = 0; axis < _gradient.Length; axis++)
        {
            Fields.Add(turn, Rates.Velocity[axis] / 2, _conditions.Y(axis));
        }

        ReadOnlySpan<double> f1 = Wave.Re, f2 = Wave.Im, n1 = _nonlinear.Re, n2 = _nonlinear.Im;
        Span<double> g1 = Forcing.Re, g2 = Forcing.Im;
        for (int j = 0; j < turn.Length; j++)
        {
            g1[j] = (turn[j] * f2[j]) - n2[j];
            g2[j] = n1[j] - (turn[j] * f1[j]);
        }

        Fields.Add(g1, -Rates.Omega, _conditions.Profile.PhiOmega);
        for (int axis = 0; axis < _gradient.Length; axis++)
        {
            Fields.Add(g1, Rates.D[axis], GradientOfPhi(axis));
            Fields.Add(Linear, Rates.D[axis], _gradient[axis]);
            Fields.Add(Linear.Re, -Rates.D[axis], GradientOfPhi(axis));
        }
    }
}
