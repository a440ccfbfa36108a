using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Sifp;

/// <summary>𝓛 = JH + D′·∇, which the scheme treats implicitly. It is 𝓛₀ = i(Δ − ω) + D′·∇ plus a part W that sits on the soliton.</summary>
internal sealed class LinearOperator
{
    private const int MostIterations = 200;

    private readonly Fourier _fourier;
    private readonly double[] _squaredK;
    private readonly double[][] _k;
    private readonly ComplexField _symbol;
    private readonly ComplexField _residual;
    private readonly ComplexField _shadow;
    private readonly ComplexField _direction;
    private readonly ComplexField _ofDirection;
    private readonly ComplexField _ofResidual;
    private double _omega;

    public LinearOperator(Fourier fourier)
    {
        _fourier = fourier;
        (Grid grid, int size) = (fourier.Grid, fourier.Grid.Size);
        _k = [.. Enumerable.Range(0, grid.Dimension).Select(_ => new double[size])];
        (_squaredK, PotentialOfLPlus, PotentialOfLMinus) = (new double[size], new double[size], new double[size]);
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            for (int cell = 0; cell < size; cell++)
            {
                int index = grid.IndexAlong(axis, cell);
                _squaredK[cell] += fourier.SquaredWaveNumbers[index];
                _k[axis][cell] = 2 * fourier.Modes[index] == -grid.Points ? 0 : fourier.WaveNumbers[index];
            }
        }

        (_symbol, _residual, _shadow) = (new(size), new(size), new(size));
        (_direction, _ofDirection, _ofResidual) = (new(size), new(size), new(size));
    }

    /// <summary>β + 2β′φ².</summary>
    public double[] PotentialOfLPlus { get; }

    /// <summary>β.</summary>
    public double[] PotentialOfLMinus { get; }

    /// <summary>D′.</summary>
    public SpaceVector Drift { get; set; }

    /// <summary>Takes this ω, and sets <paramref name="result"/> to i(Δ − ω)·<paramref name="field"/>.</summary>
    public void Laplace(double omega, ComplexField field, ComplexField result)
    {
        _omega = omega;
        _symbol.Re.Clear();
        _symbol.Im.Fill(-omega);
        Fields.Add(_symbol.Im, -1, _squaredK);
        field.CopyTo(result);
        Multiply(result);
    }

    /// <summary>
    /// Solves S − τ·𝓛S = b by BiCGStab, preconditioned with P = 1 − τ·𝓛₀, which is diagonal in Fourier space. At a short step
    /// one iteration is enough.
    /// </summary>
    /// <param name="tau">τ.</param>
    /// <param name="right">b.</param>
    /// <param name="solution">A guess, which becomes S.</param>
    /// <param name="tolerance">The root of the sum of squares that the residual may keep.</param>
    /// <returns>Whether it converged.</returns>
    public bool Solve(double tau, ComplexField right, ComplexField solution, double tolerance)
    {
        SetInverseOfP(tau);
        right.CopyTo(_residual);
        AddW(_residual, tau, solution);
        Multiply(_residual);
        Fields.Add(_residual, -1, solution);
        _residual.CopyTo(_shadow);
        _residual.CopyTo(_direction);
        double rho = _residual.SquaredNorm();
        for (int iteration = 0; iteration < MostIterations && double.IsNormal(rho); iteration++)
        {
            Preconditioned(tau, _direction, _ofDirection);
            double alpha = rho / Fields.Dot(_shadow, _ofDirection);
            if (Move(alpha, _direction, _ofDirection))
            {
                return true;
            }

            Preconditioned(tau, _residual, _ofResidual);
            double zeta = Fields.Dot(_ofResidual, _residual) / _ofResidual.SquaredNorm();
            if (Move(zeta, _residual, _ofResidual))
            {
                return true;
            }

            (double last, rho) = (rho, Fields.Dot(_shadow, _residual));
            Fields.Add(_direction, -zeta, _ofDirection);
            _direction.Scale(rho / last * alpha / zeta);
            Fields.Add(_direction, 1, _residual);
        }

        return _residual.SquaredNorm() <= tolerance * tolerance;

        bool Move(double length, ComplexField along, ComplexField effect)
        {
            Fields.Add(solution, length, along);
            Fields.Add(_residual, -length, effect);
            return _residual.SquaredNorm() <= tolerance * tolerance;
        }
    }

    /// <summary>result ← field − P⁻¹·τW·field.</summary>
    private void Preconditioned(double tau, ComplexField field, ComplexField result)
    {
        result.Clear();
        AddW(result, -tau, field);
        Multiply(result);
        Fields.Add(result, 1, field);
    }

    /// <summary>P's symbol is 1 + i·a, where a = τ·(k² + ω − D′·k).</summary>
    private void SetInverseOfP(double tau)
    {
        Span<double> re = _symbol.Re, a = _symbol.Im;
        a.Fill(tau * _omega);
        Fields.Add(a, tau, _squaredK);
        for (int axis = 0; axis < _k.Length; axis++)
        {
            Fields.Add(a, -tau * Drift[axis], _k[axis]);
        }

        for (int j = 0; j < a.Length; j++)
        {
            re[j] = 1 / (1 + (a[j] * a[j]));
            a[j] *= -re[j];
        }
    }

    /// <summary>target ← target + scale·W·field.</summary>
    public void AddW(ComplexField target, double scale, ComplexField field)
    {
        ReadOnlySpan<double> r1 = field.Re, r2 = field.Im;
        Span<double> re = target.Re, im = target.Im;
        for (int j = 0; j < re.Length; j++)
        {
            re[j] -= scale * PotentialOfLMinus[j] * r2[j];
            im[j] += scale * PotentialOfLPlus[j] * r1[j];
        }
    }

    private void Multiply(ComplexField field)
    {
        _fourier.Forward(field);
        Pointwise.Multiply(field.Re, field.Im, _symbol);
        _fourier.Inverse(field);
    }
}
