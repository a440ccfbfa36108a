using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>
/// Carries a wave forward in time, a stride at a time, and fits the window, the grid and the step to it. It knows nothing of what is
/// measured, or of when to stop.
/// </summary>
internal sealed class Propagator
{
    // A stride lets the wave's peak turn by at most this many radians, so that the soliton is found again from where it was.
    private const double LongestTurn = 1.5;

    // A stride has about this many cells times steps, within these bounds on the steps, so that a run can soon be suspended.
    private const int CellStepsInStride = 1 << 20;
    private const int FewestStepsAllowed = 4;
    private const int MostSteps = 32;
    private const int MostRepeatedSteps = 8 * MostSteps;

    // A step through a jump or a delta has one transform in place of six, so a stride has this many times as many.
    private const int SharpStepsPerStep = 8;

    // A lone soliton with less radiation than this changes little within a stride. Any other wave may, as in a collision, and so its
    // stride is taken again if the spectral tail has outgrown its limit, or the step what the wave allows, by these factors.
    private const double CalmRadiation = 0.03;
    private const double OutgrownTail = 2;
    private const double OutgrownStep = 1.2;

    // Its strides are also too short for parts to pass through each other unseen: this share of a width at the spread of its speeds.
    private const double Passage = 0.4;

    // Its band holds all of its energy but this share of the accuracy.
    private const double BandShare = 0.05;

    // A shift of the window samples the potential anew, so it waits until it is half of this share of the half width.
    private const double ShiftShare = 1.0 / 16;

    private readonly PreparedProblem _problem;
    private readonly SolverSettings _settings;
    private readonly Accuracy _accuracy;
    private readonly GridControl _grid;
    private DiagnosticsMeter? _meter;
    private WaveDiagnostics? _diagnostics;
    private StepController _step;

    /// <summary>Starts at time zero, on a grid that meets these needs, or goes on from a saved state.</summary>
    public Propagator(
        PreparedProblem problem,
        SolverSettings settings,
        Accuracy accuracy,
        Horizon horizon,
        GridNeeds needs,
        SmallBox smallBox,
        PropagatorState? saved)
    {
        (_problem, _settings, _accuracy) = (problem, settings, accuracy);
        problem.PotentialSurvey?.Potential.Time = problem.Varying?.Drive.Reading(saved?.Clock.Time ?? 0) ?? 0;
        _grid = new GridControl(problem, settings, accuracy, horizon, saved?.Grid ?? default) { SmallBox = smallBox };
        if (saved is null)
        {
            (Fourier fourier, ComplexField wave) = _grid.Start(needs);
            Method = MethodFactory.Start(problem, settings, accuracy, fourier, wave);
            MissingMass = problem.FieldFor(settings, accuracy, _grid.Shown(Grid).HalfWidth).MissingMass;
        }
        else
        {
            (Method, Clock, _step) = (MethodFactory.Resume(problem, settings, accuracy, saved.Method), saved.Clock, saved.Step);
        }
    }

    public IMethod Method { get; private set; }

    /// <summary>Whether the soliton to follow has been chosen among several, so that nothing else should change it.</summary>
    public bool IsLed { get; set; }

    /// <summary>The equation whose solitons describe the wave now.</summary>
    public Equation Equation => _problem.Varying?.EquationAt(Time, Method.Expected.Position) ?? _problem.Equation;

    /// <summary>The mass of the initial wave's jumps that lies beyond the first mesh. It is fast radiation, and leaves at once.</summary>
    public double MissingMass { get; }

    public Clock Clock { get; private set; }

    public double Time => Clock.Time;

    public Grid Grid => Method.Fourier.Grid;

    /// <summary>The half width within which the wave is the equation's own.</summary>
    public double ClearHalfWidth => _grid.Clear(Grid);

    /// <summary>The wave as the last stride or the last change of grid left it.</summary>
    public WaveDiagnostics Diagnostics => _diagnostics ??= Measure();

    /// <summary>The soliton to report, or null where the wave is no soliton with radiation.</summary>
    public Soliton? Soliton => Method.Fit is { } fit && fit.Describes(Method.Wave, Grid, Method.Window, Equation) ? fit.Soliton : null;

    public CollectiveCoordinates? Coordinates => Soliton is not null && Method.Coordinates is { } now
        ? now with { Omega = now.Omega + (Equation.Nonlinearity.Offset - _problem.Equation.Nonlinearity.Offset) }
        : null;

    /// <summary>The frequency of a soliton as tall as the wave.</summary>
    public double PeakFrequency => EquationAhead.BoundStates.FrequencyOfPeak(Diagnostics.PeakDensity);

    /// <inheritdoc cref="GridState.ZoomedAt"/>
    public double ZoomedAt => _grid.State.ZoomedAt;

    /// <summary>Whether the box has been enlarged for other solitons, and so may be cut down again.</summary>
    public bool HasHeldOthers => _grid.State.Held > 0;

    public ErrorExcess Excess => _grid.State.Excess with { Step = _step.Excess };

    /// <summary>The grid and the step, as the user sees them.</summary>
    public Discretization Discretization
    {
        get
        {
            (Grid shown, double dt) = (_grid.Shown(Grid), _settings.Dt ?? (Clock.Dt > 0 ? Clock.Dt : _step.Wanted));
            return new Discretization(shown.HalfWidth, shown.Points, dt, Math.Max(_grid.State.WorstTail, Diagnostics.Tail));
        }
    }

    /// <summary>
    /// The factor by which the step is shorter than the first pass's. The fit of a steady state does not need it kept exactly.
    /// </summary>
    private double Refinement => _accuracy.Timed ? Math.Max(1, Math.Pow(_problem.Accuracy.Relative / _accuracy.Relative, 0.25)) : 1;

    /// <summary>The time whose terms decide the next stride. At a switch it lies just after.</summary>
    private double TimeAhead => _problem.Varying?.Drive.SwitchesAt(Time) == true ? Drive.AfterSwitch(Time) : Time;

    private Equation EquationAhead => _problem.Varying?.EquationAt(TimeAhead, Method.Expected.Position) ?? _problem.Equation;

    /// <summary>How far a window that holds a potential may move at once.</summary>
    private double LongestShift => Math.Min(ShiftShare * Grid.HalfWidth, _grid.LayerOn(Grid)?.LongestShift ?? double.MaxValue);

    private bool IsCalm =>
        Method is { Fit.Radiation: < CalmRadiation, Potential: null } && _problem is { Field.IsLone: true, Varying: null } && !IsLed;

    /// <summary>Refines or coarsens the first mesh until it suits the initial wave.</summary>
    public void SettleFirstMesh(GridNeeds needs)
    {
        do
        {
            _diagnostics = Measure();
        }
        while (_grid.AdaptMesh(Method, Diagnostics, 0, needs));
    }

    /// <summary>Takes one stride towards a time, which it meets exactly if it gets there.</summary>
    /// <param name="target">That time.</param>
    /// <param name="longest">The longest stride that the observers allow.</param>
    public StrideReport Advance(double target, double longest)
    {
        double pause = _grid.LayerOn(Grid)?.LongestPause ?? double.MaxValue;
        longest = Math.Min(longest, Math.Min(Method.LongestStride, _accuracy.StrideFactor * Math.Min(LongestTurn / PeakFrequency, pause)));
        if (!IsCalm && Diagnostics.WaveNumberVariance - (Method.Fit?.Soliton.Omega / 2 ?? 0) is > 0 and var beyondOneSoliton)
        {
            longest = Math.Min(longest, Passage / Math.Sqrt(beyondOneSoliton * PeakFrequency));
        }

        if (Method.Potential is not null && _settings.Follows)
        {
            // The window must keep up with the soliton, which would otherwise run into the layer.
            longest = Math.Min(longest, LongestShift / (Method.Expected.Velocity - Method.Window.Velocity).Largest());
        }

        bool isSharp = Method.Potential?.IsSharpOn(Grid, Method.Window.Origin) == true;
        int mostSteps = Math.Clamp(CellStepsInStride / Grid.Size, FewestStepsAllowed, MostSteps) * (isSharp ? SharpStepsPerStep : 1);
        StepController control = _step;
        if (_problem.Varying is { } varying && Time < varying.Drive.End)
        {
            (longest, double step) = DriveResolution.Of(
                varying, Method, Time, Math.Min(Math.Max(longest, _step.Wanted), target - Time), PeakFrequency, _accuracy);
            control = _step with { Wanted = Math.Min(_step.Wanted, step) };
        }

        bool keepsEnergy = !(_problem.IsDrivenAt(Time) || isSharp || (Method.Potential is not null && Equation.Model.HasDefect));
        (double dt, int steps, bool arrives) = control.Next(target - Time, _settings.Dt, longest, mostSteps, Refinement);
        var stride = new Stride(Time, arrives ? target : Time + (dt * steps), dt, steps);
        (WaveDiagnostics before, SpaceVector velocity, double frequency) = (Diagnostics, Method.Window.Velocity, PeakFrequency);

        // A method that gives up on the way has still used the time.
        Clock = Clock with { Time = stride.End };
        Step(stride);
        _step = _step with { FocusingRate = Math.Log(PeakFrequency / frequency) / stride.Duration };
        return new StrideReport(stride.Start, stride.Duration, arrives, before, velocity, _step.FocusingRate)
        {
            LostMass = Method.LostMass,
            KeepsEnergy = keepsEnergy,
        };
    }

    /// <summary>Moves the clock on without a step, which is exact for a wave that is zero.</summary>
    public void SkipTo(double time) => Clock = Clock with { Time = time };

    /// <summary>Lets the absorbing layer act for the time of a stride, or makes the wave vanish on its walls again.</summary>
    public void ApplyBoundary(double duration, GridNeeds needs)
    {
        if (HasHeldOthers)
        {
            _grid.TrimBox(Method, Time, needs);
        }

        if (_grid.LayerOn(Grid) is { } layer)
        {
            Method.Attenuate(wave => layer.Damp(wave, duration));
        }
        else if (_settings.Boundary == Boundary.Zero)
        {
            Walls.Enforce(Method.Wave, Grid);
        }
    }

    /// <inheritdoc cref="IMethod.Recentre"/>
    public void Recentre(bool mayBoost) => Method.Recentre(mayBoost, LongestShift);

    /// <summary>Fits the grid and the step to the wave, for the next stride.</summary>
    public void Adapt(GridNeeds needs)
    {
        _grid.AdaptMesh(Method, Diagnostics, Time, needs);
        _grid.AdaptBox(Method, Time, needs);
        _diagnostics = Measure();
        double pause = _grid.LayerOn(Grid)?.LongestPause ?? double.PositiveInfinity;
        _step = _step.AdaptedTo(Math.Min(Method.StepFor(Diagnostics), pause / Refinement), _settings.Dt);
    }

    public PropagatorState Save() => new(Clock, _step, _grid.State, Method.Save());

    private void Step(Stride stride)
    {
        MethodState? before = IsCalm || _settings is { Points: not null, Dt: not null } ? null : Method.Save();
        Method.Advance(stride);
        Clock = new Clock(stride.End, Clock.Steps + stride.Steps, stride.Dt);
        CostClock.Count(_settings.Method, Grid.Size, stride.Steps);
        _diagnostics = Measure();
        if (before is null)
        {
            return;
        }

        // Aliasing spoils the measure of the step, so the mesh is mended first.
        bool needsMesh = _settings.Points is null && Diagnostics.Tail > OutgrownTail * _grid.TailLimit(Method);
        double overshoot = _settings.Dt is null && !needsMesh ? stride.Dt / Method.StepFor(Diagnostics) : 0;
        if (needsMesh || (overshoot > OutgrownStep && stride.Steps < MostRepeatedSteps))
        {
            IMethod again = MethodFactory.Resume(_problem, _settings, _accuracy, before);
            (again.Potential, again.Focus, Method) = (Method.Potential, Method.Focus, again);
            if (needsMesh)
            {
                _grid.Refine(Method, Diagnostics, stride.Start);
            }

            int steps = (int)Math.Ceiling(stride.Steps * Math.Clamp(overshoot, 1, 2));
            Step(stride with { Steps = steps, Dt = steps == stride.Steps ? stride.Dt : stride.Duration / steps });
        }
    }

    private WaveDiagnostics Measure()
    {
        if (_meter?.Fourier != Method.Fourier || _meter.Nonlinearity != EquationAhead.Nonlinearity)
        {
            _meter = new DiagnosticsMeter(Method.Fourier, EquationAhead.Nonlinearity);
        }

        Method.Potential?.Time = _problem.Varying?.Drive.Reading(TimeAhead) ?? 0;
        double? bandShare = IsCalm ? null : BandShare * _accuracy.Relative;
        return _meter.Read(Method.Wave, Method.Potential?.On(Grid, Method.Window.Origin), bandShare);
    }
}
