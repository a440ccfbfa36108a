using System.Numerics;
using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Sifp;

/// <summary>
/// Soffer and Zhao's semi-implicit leap-frog scheme for the <see cref="ModulationEquations"/>:
/// <code>
/// σⁿ⁺¹ = σⁿ⁻¹ + 2τ·σ′ⁿ
/// (Rⁿ⁺¹ − Rⁿ⁻¹)/2τ = (JHⁿ + D′ⁿ·∇)(Rⁿ⁺¹ + Rⁿ⁻¹)/2 + Gⁿ
/// </code>
/// </summary>
internal sealed class SifpMethod : IMethod
{
    private const string UseSplit = "method: split goes on where sifp cannot";

    private readonly Equation _equation;
    private readonly Accuracy _accuracy;
    private ModulationEquations _equations = null!;
    private ComplexField _now = null!;
    private ComplexField _before = null!;
    private ComplexField _mean = null!;
    private TimeLevels _levels;
    private bool _lost;

    /// <summary>Starts from a wave and the soliton that it holds, which is null if none was found.</summary>
    public SifpMethod(Equation equation, Accuracy accuracy, Fourier fourier, ComplexField wave, Soliton? soliton)
    {
        (_equation, _accuracy) = (equation, accuracy);
        Soliton start = soliton
            ?? throw new OutcomeException(Status.Unresolved, $"r0 is too strong for a soliton to be told from it; {UseSplit}");
        _levels = TimeLevels.From(start);
        Use(fourier, RadiationIn(wave, fourier, start), new ComplexField(wave.Length));
    }

    public SifpMethod(Equation equation, Accuracy accuracy, SifpState saved)
    {
        (_equation, _accuracy, _levels) = (equation, accuracy, saved.Levels);
        double[][] parts = saved.Radiation;
        Use(new Fourier(saved.Grid), ComplexField.From(parts[0], parts[1]), ComplexField.From(parts[2], parts[3]));
    }

    public Fourier Fourier { get; private set; } = null!;

    public ComplexField Wave => _equations.Wave;

    public Window Window => new(_levels.Soliton().Position, _levels.Now.Velocity, _levels.Soliton().Phase);

    public SolitonFit? Fit => _lost ? null : new SolitonFit(_levels.Soliton(), _equations.Radiation);

    public CollectiveCoordinates? Coordinates => _lost ? null : _levels.Coordinates();

    public Soliton Expected => _levels.Soliton();

    public Potential? Potential
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                Assemble();
            }
        }
    }

    public Predicate<SpaceVector>? Focus { get; set; }

    public double? Residual => _lost ? null : _equations.Residual;

    public double LongestStride => double.PositiveInfinity;

    public double StepFor(WaveDiagnostics diagnostics) => 6 * Math.Sqrt(_accuracy.Relative) / diagnostics.Stiffness;

    public void Advance(Stride stride)
    {
        double dt = stride.Dt;
        for (int step = 0; step < stride.Steps; step++)
        {
            // The equation for γ.
            Modulation rates = _equations.Rates;
            rates = rates with { Gamma = rates.Xi - (rates.Velocity.Dot(_levels.Path + _levels.Now.D) / 2) };
            Modulation next = dt > 2 * _levels.Tau ? TaylorStart(rates, dt) : LeapFrog(rates, dt);
            if (!_equation.BoundStates.Exists(next.Omega))
            {
                throw Lose("omega has left the family of solitons");
            }

            (_levels, _now, _before) = (_levels.Then(next, dt), _before, _now);
            Assemble();
        }

        if (!(_equations.Radiation < 1))
        {
            throw Lose("the radiation has swamped the soliton");
        }
    }

    public void Attenuate(Action<ComplexField> attenuate)
    {
        attenuate(_now);
        attenuate(_before);
        Assemble();
    }

    public void Refocus()
    {
        _lost = true;
        throw new OutcomeException(Status.Unresolved, $"the potential has parted most of the wave from the soliton; {UseSplit}");
    }

    public void Follow(Soliton expected)
    {
        _lost = true;
        throw new OutcomeException(Status.Unresolved, $"the wave has split, and its largest part is not the typed soliton; {UseSplit}");
    }

    /// <summary>The soliton never leaves the middle of its own frame.</summary>
    public void Recentre(bool mayBoost, double longestShift)
    {
    }

    public void Regrid(Fourier fourier, Func<ComplexField, ComplexField> move) => Use(fourier, move(_now), move(_before));

    public MethodState Save() =>
        new SifpState(Fourier.Grid, [_now.Re.ToArray(), _now.Im.ToArray(), _before.Re.ToArray(), _before.Im.ToArray()], _levels);

    /// <summary>σ¹ = σ⁰ + τ·σ′⁰ and R¹ = R⁰ + τ·∂R/∂t. Like a leap, it leaves the new R in place of the older one.</summary>
    private Modulation TaylorStart(Modulation rates, double tau)
    {
        _now.CopyTo(_before);
        Fields.Add(_before, tau, _equations.Linear);
        Fields.Add(_before, tau, _equations.Forcing);
        return _levels.Now + (tau * rates);
    }

    private Modulation LeapFrog(Modulation rates, double tau)
    {
        // A new length of step moves the older level along the line through both.
        double ratio = Math.Abs(tau - _levels.Tau) < 1e-9 * tau ? 1 : tau / _levels.Tau;
        if (ratio != 1)
        {
            _before.Scale(ratio);
            Fields.Add(_before, 1 - ratio, _now);
        }

        // The mean S of Rⁿ⁺¹ and Rⁿ⁻¹ solves S − τ·(JH + D′·∇)S = Rⁿ⁻¹ + τ·G, and Rⁿ is a close guess at it.
        ComplexField right = _equations.Forcing;
        right.Scale(tau);
        Fields.Add(right, 1, _before);
        _now.CopyTo(_mean);
        double tolerance = Math.Max(1e-16, 1e-3 * _accuracy.Relative * tau * _levels.Now.Omega) * Math.Sqrt(Wave.SquaredNorm());
        if (!_equations.Operator.Solve(tau, right, _mean, tolerance))
        {
            throw Lose("the implicit step does not converge");
        }

        CostClock.Lap(Phase.LinearSolve);
        _before.Scale(-1);
        Fields.Add(_before, 2, _mean);
        return (ratio * _levels.Before) + ((1 - ratio) * _levels.Now) + (2 * tau * rates);
    }

    private OutcomeException Lose(string what)
    {
        _lost = true;
        return new OutcomeException(Status.Unresolved, $"{what}; try a shorter dt, or {UseSplit}");
    }

    /// <summary>R(y) = exp(−iθ)·ψ(y + X) − φ(y), in place of ψ.</summary>
    private ComplexField RadiationIn(ComplexField wave, Fourier fourier, Soliton soliton)
    {
        Grid grid = fourier.Grid;
        fourier.Translate(wave, soliton.Position);
        var profile = new Profile(grid.Size);
        double[] radii = [.. Enumerable.Range(0, grid.Size).Select(cell => grid.Position(cell).Length())];
        _equation.BoundStates.Sample(soliton.Omega, radii, profile);
        for (int cell = 0; cell < grid.Size; cell++)
        {
            double theta = soliton.Phase + (soliton.Velocity.Dot(grid.Position(cell)) / 2);
            wave[cell] = (wave[cell] * Complex.FromPolarCoordinates(1, -theta)) - profile.Phi[cell];
        }

        return wave;
    }

    private void Use(Fourier fourier, ComplexField now, ComplexField before)
    {
        (Fourier, _now, _before, _mean) = (fourier, now, before, new ComplexField(now.Length));
        _equations = new ModulationEquations(_equation, fourier);
        Assemble();
    }

    private void Assemble() => _equations.Assemble(_levels.Now.Omega, _now, Potential?.On(Fourier.Grid, Expected.Position));
}
