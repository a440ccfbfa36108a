using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Splitting;

/// <summary>
/// The modulation equations in their constraint form: steps φ + R as one wave, in a window that travels with the soliton, and
/// then solves the orthogonality conditions.
/// </summary>
internal sealed class SplitMethod : IMethod
{
    // A soliton at rest on a mesh feels it as a periodic potential, and a slow one's speed swings by the square root of the mesh's
    // error. So the window lets it glide over them at this speed, in units of √ω.
    private const double GlideSpeed = 0.5;

    // A mode that turns by 2π in a step is driven in resonance, however high the order. The step keeps those beyond the wave's band.
    private const double LargestTurn = 5.5;

    // A wave's stiffness is summed over the axes, and comes out about this much lower on its radius alone.
    private const double RadialStepFactor = 0.8;

    // A soliton that breathes has another lag than a bare one. Without this term, pulses near 1.35·sech x missed their error bars.
    private const double LagOfBreathing = 150;

    // The step of second order, in units of the root of the accuracy over the rate of the kicks.
    private const double SecondOrderStep = 4;

    // A soliton's position and the law there agree after two or three rounds.
    private const int MostRounds = 8;

    // A boost moves the whole spectrum. Steps of this share of the mesh's wave numbers leave the mesh time to adapt to the other parts.
    private const double LongestBoost = 0.06;

    private readonly Equation _equation;
    private readonly Accuracy _accuracy;
    private readonly bool _follows;
    private StrideStepper? _stepper;
    private Equation _present;
    private Decomposer _decomposer = null!;
    private SolitonIdentity _identity;
    private Window _window;
    private Track _track;
    private PhaseLag _lag;
    private PathIntegrals? _path;

    /// <summary>Starts from a wave that should hold about these solitons. Unless it follows, it is a direct solver.</summary>
    public SplitMethod(
        Equation equation,
        Accuracy accuracy,
        bool follows,
        Fourier fourier,
        ComplexField wave,
        SolitonIdentity typed,
        Potential? potential,
        VaryingTerms? varying = null)
    {
        (_equation, _accuracy, _follows, Potential, Varying) = (equation, accuracy, follows, potential, varying);
        _present = varying?.EquationAt(0, typed.Own.Position) ?? equation;
        Use(fourier, wave);
        _track = new Track(typed.Own, null, 0);
        FindSoliton(0);
        _identity = typed.AsSeenBy(_decomposer);
        _path = Fit is { } first ? PathIntegrals.From(first.Soliton) : null;
        if (fourier.Grid.MatchedWidth > 0 && Fit is { } start)
        {
            // Nothing has reached the layer yet, so any boost is exact.
            Regridding.Modulate(Wave, fourier.Grid, -0.5 * start.Soliton.Velocity);
            _window = _window with { Velocity = start.Soliton.Velocity };
        }

        Recentre(mayBoost: typed.Others.Length == 0, double.PositiveInfinity);
    }

    public SplitMethod(Equation equation, Accuracy accuracy, bool follows, SplitState saved)
    {
        (_equation, _present, _accuracy, _follows) = (equation, equation, accuracy, follows);
        Use(new Fourier(saved.Grid), ComplexField.From(saved.Re, saved.Im));
        (_window, _track, _path, _identity, _lag) = (saved.Window, saved.Track, saved.Path, saved.Identity, saved.Lag);
    }

    public Fourier Fourier { get; private set; } = null!;

    public ComplexField Wave { get; private set; } = null!;

    public Window Window => _window;

    public SolitonFit? Fit => _track.Fit;

    public CollectiveCoordinates? Coordinates => Fit is { Soliton: var soliton }
        ? _path?.Coordinates() ?? new(soliton.Omega, soliton.Velocity, soliton.Position, null, null, null)
        : null;

    public Soliton Expected => _track.Expected;

    public Potential? Potential { get; set; }

    public Predicate<SpaceVector>? Focus { get; set; }

    public double? Residual => null;

    public double LongestStride => _path?.NextGap(_accuracy.Interpolation) ?? double.PositiveInfinity;

    /// <summary>Whether it may cancel the step's <see cref="PhaseLag"/>. It must not change a step that the user wants to study.</summary>
    public bool CancelsLag { get; init; }

    public VaryingTerms? Varying { get; init; }

    public double LostMass { get; private set; }

    /// <summary>The splitting for a box with no jump or delta.</summary>
    public SplittingScheme Scheme { get; init; } = SplittingScheme.BlanesMoan;

    private StrideStepper Stepper => _stepper ??= new StrideStepper(Fourier, _equation.Nonlinearity, Scheme);

    private bool IsCalm => CancelsLag && Potential is null && Fit?.Radiation < 0.03;

    public double StepFor(WaveDiagnostics diagnostics)
    {
        if (Potential?.IsSharpOn(Fourier.Grid, _window.Origin) == true)
        {
            double rate = _present.Nonlinearity.Rate(diagnostics.PeakDensity) + diagnostics.Spread;
            return Math.Min(StrangStepper.LongestStep(Fourier.Grid), SecondOrderStep * Math.Sqrt(_accuracy.Relative) / rate);
        }

        // With the lag gone, what is left of the error is in proportion to the radiation, or of second order.
        double radiation = IsCalm ? Fit!.Value.Radiation : 1;
        double share = Math.Min(1, (6 * Math.Sqrt(Math.Max(radiation, 400 * _accuracy.Relative))) + (LagOfBreathing * radiation));

        // A field feels the amplitude of a mixed wave that the steps drive in resonance, long before the bandwidth includes it.
        double band = Math.Max(diagnostics.Bandwidth, _accuracy.Mesh == MeshRequirement.Fields ? diagnostics.MixedWaveNumber : 0);
        double resonant = LargestTurn / (band * band);
        double factor = Scheme.StepFactorAt(Fit?.Radiation ?? 1) * (Fourier.Grid.IsRadial ? RadialStepFactor : 1);
        return Math.Min(9 * factor * Math.Sqrt(Math.Sqrt(_accuracy.Relative / share)) / diagnostics.Stiffness, resonant);
    }

    public void Advance(Stride stride)
    {
        (double dt, int steps) = (stride.Dt, stride.Steps);
        if (IsCalm)
        {
            _lag = _lag.Serves(dt, Expected.Omega) ? _lag : PhaseLag.Measure(_equation, Fourier.Grid, Stepper.Smooth, dt, Expected.Omega);
            _window = _window with { Phase = _window.Phase + (_lag.At(Expected.Omega) * dt * steps) };
        }

        if (Varying?.Drive.SwitchesAt(stride.Start) == true)
        {
            FindSolitonAt(Drive.AfterSwitch(stride.Start), 0);
            _path = Fit is { } anew ? _path?.After(anew.Soliton) : null;
        }

        LostMass = Stepper.Advance(Wave, stride, _window.Origin, Potential, Varying);
        if (Potential?.On(Fourier.Grid, _window.Origin) is { } potential)
        {
            double turn = Potential.FeltBy(Wave, Fourier.Grid, potential).Mean * dt * steps;
            _track = _track with { Expected = Expected with { Phase = Expected.Phase - turn } };
        }

        _window = _window.After(dt * steps);
        FindSolitonAt(stride.End, dt * steps);

        // A drive changes ω and v, by which the solitons would be told apart.
        if (Focus is null && !_equation.Model.IsDriven && _identity.HasStrayed(_track))
        {
            (_track, _path) = (_identity.Search(_decomposer, _window), null);
        }

        _path = Fit is { } fit ? _path?.Add(stride.End, fit.Soliton) : null;
        CostClock.Lap(Phase.Decomposition);
    }

    public void Attenuate(Action<ComplexField> attenuate) => attenuate(Wave);

    public void Refocus()
    {
        (_track, _path) = (new Track(Expected, null, double.PositiveInfinity), null);
        FindSoliton(0);
    }

    public void Follow(Soliton expected)
    {
        (_track, _path, _identity) = (new Track(expected, null, 0), null, _identity with { Others = [] });
        FindSoliton(0);
    }

    /// <summary>Shifts by whole cells and boosts by whole modes. Both are exact on a periodic mesh.</summary>
    public void Recentre(bool mayBoost, double longestShift)
    {
        (Grid grid, Soliton inside) = (Fourier.Grid, _window.Inward(_track.Expected));
        if (grid.MatchedWidth > 0 && MatchedSteering.Boost(inside) is var boost && boost != default)
        {
            MatchedLayer.Of(grid)!.Modulate(Wave, -0.5 * boost);
            _window = _window with { Velocity = _window.Velocity + boost };
        }

        if (!_follows || grid.IsRadial || grid.MatchedWidth > 0)
        {
            return;
        }

        SpaceVector cells = ((1 / grid.Spacing) * inside.Position).Map(WholeIfSeveral);
        if (Potential is not null)
        {
            // Each shift samples the potential anew, and a long one would carry waves across the layer undamped.
            double most = Math.Ceiling(Math.Min(grid.Points, longestShift / grid.Spacing));
            cells = cells.Map(count => Math.Abs(count) < most / 2 ? 0 : Math.Clamp(count, -most, most));
        }

        if (cells != default)
        {
            Regridding.Shift(Wave, grid, cells);
            _window = _window.ShiftedBy(grid.Spacing * cells);
        }

        double quantum = Math.PI / grid.HalfWidth;
        SpaceVector glide = SpaceVector.From(grid.Dimension, _ => GlideSpeed * Math.Sqrt(inside.Omega));
        double mostModes = Math.Max(2, LongestBoost * grid.Points / 2);
        SpaceVector modes = (0.5 / quantum * (inside.Velocity - glide)).Map(count => Math.Clamp(count, -mostModes, mostModes));
        SpaceVector k = quantum * modes.Map(WholeIfSeveral);

        // Without a boost, a potential stays still on the mesh.
        if (k != default && Potential is null && mayBoost)
        {
            Regridding.Modulate(Wave, grid, -1 * k);
            _window = _window with { Velocity = _window.Velocity + (2 * k) };
        }

        static double WholeIfSeveral(double count) => Math.Abs(count) > 1.5 ? Math.Round(count) : 0;
    }

    public void Regrid(Fourier fourier, Func<ComplexField, ComplexField> move) => Use(fourier, move(Wave));

    public MethodState Save() =>
        new SplitState(Fourier.Grid, Wave.Re.ToArray(), Wave.Im.ToArray(), _window, _track, _path, _identity, _lag);

    private void Use(Fourier fourier, ComplexField wave)
    {
        (Fourier, Wave) = (fourier, wave);
        _stepper = null;
        _decomposer = new Decomposer(_present, _accuracy, fourier);
    }

    /// <summary>
    /// Finds the soliton under β as it is at this time. Where β depends on the soliton's position, the two are found together.
    /// </summary>
    private void FindSolitonAt(double time, double elapsed)
    {
        for (int round = 0; round < MostRounds; round++, elapsed = 0)
        {
            SpaceVector guess = Expected.After(elapsed).Position;
            if (Varying?.EquationAt(time, guess) is { } present && !ReferenceEquals(present, _present))
            {
                (_present, _decomposer) = (present, new Decomposer(present, _accuracy, Fourier));
            }

            FindSoliton(elapsed);
            if (Varying?.HasOneLaw != false || (Expected.Position - guess).Length() * Math.Sqrt(Expected.Omega) < _accuracy.Relative)
            {
                return;
            }
        }
    }

    private void FindSoliton(double elapsed)
    {
        _decomposer.Load(Wave);
        _track = _track.Follow(_decomposer, _window, elapsed, Focus);
    }
}
