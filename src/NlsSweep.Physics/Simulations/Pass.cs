using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.SteadyState;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Physics.Simulations;

/// <summary>One run from time zero to an outcome, at one accuracy. The errors that it reports are those of the finite time alone.</summary>
internal sealed class Pass
{
    // Past this spectral tail the wave on the user's mesh has nothing to do with the equation's.
    private const double HopelessTail = 1e-3;

    private readonly PreparedProblem _setup;
    private readonly SolverSettings _settings;
    private readonly GridControl _grid;
    private readonly IMethod _method;
    private readonly Recorder _recorder;
    private readonly Settling _settling;
    private readonly PotentialEncounter? _encounter;
    private History _history;
    private DiagnosticsMeter? _meter;
    private WaveDiagnostics _diagnostics;
    private Ledger _ledger;
    private StepController _step;
    private double _time;
    private double _nextVerdict;
    private double? _fadeTime;
    private double _dt;

    public Pass(PreparedProblem setup, SolverSettings settings, PassPlan plan, PassState? saved)
    {
        (_setup, _settings) = (setup, settings);
        _grid = new GridControl(setup, settings, plan, saved?.Grid ?? default);
        _encounter = setup.PotentialSurvey is { } survey ? new PotentialEncounter(setup, survey, settings, saved?.PotentialEncounter) : null;
        _settling = new Settling(setup, settings, plan, _encounter);
        _recorder = new Recorder(setup, settings, setup.Record, saved?.Recording);
        if (saved is not null)
        {
            _method = MethodFactory.Resume(setup, settings, plan.Accuracy, saved.Method);
            _encounter?.Guide(_method);
            _history = new History(saved.History);
            (_time, Steps, _nextVerdict) = (saved.Time, saved.Steps, saved.NextVerdict);
            (_fadeTime, _step, _ledger) = (saved.FadeTime, saved.StepController, saved.Ledger);
            _diagnostics = Read();
            return;
        }

        var (fourier, wave) = _grid.Start(_encounter?.Reach(default, setup.Field.Soliton.Position, 0) ?? 0);
        _method = MethodFactory.Start(setup, settings, plan.Accuracy, fourier, wave);
        _encounter?.Guide(_method);
        _encounter?.Watch(_method, 0, double.PositiveInfinity);
        _history = History.Begin(setup.Scales.Frequency, settings.Dt, 0);
        do
        {
            _diagnostics = Read();
        }
        while (_grid.AdaptMesh(_method, _diagnostics, 0, WidestSpacing));

        Prepare(_diagnostics);
        _ledger = Ledger.Open(_diagnostics);
        _recorder.Take(0, _method, _grid.Clear(_method.Fourier.Grid));
    }

    public long Steps { get; private set; }

    public ErrorExcess ErrorExcess => _grid.State.ErrorExcess with { Step = _step.ErrorExcess };

    /// <summary>Takes one stride, and returns the outcome if that ends the pass.</summary>
    public Outcome? Advance()
    {
        try
        {
            return Stride() is { } verdict ? Completed(verdict) : null;
        }
        catch (OutcomeException stop)
        {
            return Completed(new Outcome(stop.Status, $"at t = {_time:G4} {stop.Message}"));
        }
    }

    /// <summary>The limits as this pass saw them at an earlier time.</summary>
    public Limits? LimitsAt(double time) => _settling.LimitsAt(_history, time) is { } limits ? _setup.Frame.ToLab(limits) : null;

    public PassState Save() => new(
        _time, Steps, _nextVerdict, _fadeTime, _step, _ledger,
        _grid.State, _history.Save(), _recorder.Save(), _encounter?.State, MethodFactory.Save(_method));

    private Outcome? Stride()
    {
        double due = _settings.Until ?? Math.Min(Epoch + _history.NextTime, _settings.MaxTime ?? double.PositiveInfinity);
        if (_diagnostics.Mass == 0)
        {
            return _settings.Until is null ? new Outcome(Status.Dispersed, "r0 cancels the soliton, and leaves no wave") : Finish(due);
        }

        double target = Instant.HasCome(due, _recorder.NextTime) ? due : _recorder.NextTime;
        Grid grid = _method.Fourier.Grid;
        AbsorbingLayer? layer = _grid.LayerOn(grid);
        double longest = Math.Min(_method.LongestStride, Haste * Math.Min(1.5 / PeakFrequency, layer?.LongestPause ?? double.MaxValue));
        longest = Math.Min(longest, _encounter?.LongestStride(_method, _diagnostics.Spread) ?? longest);
        (double dt, int steps, bool arrives) = _step.Next(target - _time, _settings.Dt, longest, Math.Clamp((1 << 20) / grid.Size, 4, 32));

        _time = arrives ? target : _time + (dt * steps);
        SpaceVector velocity = _method.Window.Velocity;
        _method.Advance(dt, steps, _time);
        (_dt, Steps) = (dt, Steps + steps);
        CostClock.Count(_settings.Method, grid.Size, steps);
        WaveDiagnostics stepped = Read();
        _ledger = _ledger.Stepped(_diagnostics, velocity, stepped, _method.Window.Velocity);
        double before = PeakFrequency;
        _diagnostics = stepped;
        _step = _step with { FocusingRate = Math.Log(PeakFrequency / before) / (dt * steps) };
        if (Math.Log(4 * PeakFrequency / _setup.Scales.Frequency) is < 0 and var overshoot)
        {
            _fadeTime ??= _step.FocusingRate < 0 ? _time - Math.Min(dt * steps, overshoot / _step.FocusingRate) : _time;
        }

        bool isDue = !HasNewEpoch(grid) && arrives && target == due;
        _recorder.Take(_time, _method, _grid.Clear(grid));
        if ((Breakdown() ?? (_settings.Until is null ? Observe(isDue) : isDue ? Finish(due) : null)) is { } verdict)
        {
            return verdict;
        }

        if (layer is not null && _encounter is not null)
        {
            _encounter.Damp(_method, layer, dt * steps);
        }
        else if (layer is not null)
        {
            _method.Damp(layer, dt * steps);
        }
        else if (_settings.Boundary == Boundary.Zero)
        {
            Walls.Enforce(_method.Wave, grid);
        }

        Prepare(stepped);
        return null;
    }

    private double PeakFrequency => _setup.Equation.BoundStates.FrequencyOfPeak(_diagnostics.PeakDensity);

    /// <summary>When the history's clock was started.</summary>
    private double Epoch => _encounter?.Epoch ?? 0;

    /// <summary>The limits feel only the square of what slips through the layer between strides, so those may be longer.</summary>
    private double Haste => _settings.Until is null ? 1.5 : 1;

    private double WidestSpacing => _encounter?.Spacing(_method) ?? double.PositiveInfinity;

    /// <summary>Lets the encounter look at the wave. The history begins anew when the soliton leaves the potential, or returns.</summary>
    private bool HasNewEpoch(Grid grid)
    {
        double? leftAt = _encounter?.State.LeftAt;
        _encounter?.Watch(_method, _time, _grid.Clear(grid));
        if (_encounter?.State.LeftAt == leftAt || _settings.Until is not null || _time >= _settings.MaxTime)
        {
            return false;
        }

        (_history, _nextVerdict) = (History.Begin(PeakFrequency, _settings.Dt, _time - Epoch), 0);
        return true;
    }

    /// <summary>Fits the window, the grid and the step to the wave, for the next stride.</summary>
    private void Prepare(WaveDiagnostics diagnostics)
    {
        _method.Recentre();
        _grid.AdaptMesh(_method, diagnostics, _time, WidestSpacing);
        double? age = _settings.Until is not null ? _time : _encounter is { State.LeftAt: null } ? null : _time - Epoch;
        _grid.AdaptBox(_method, age, _encounter?.Reach(_method.Window.Origin, _method.Expected.Position, _time) ?? 0);
        _diagnostics = Read();
        double pause = _grid.LayerOn(_method.Fourier.Grid)?.LongestPause ?? double.PositiveInfinity;
        _step = _step.Given(Math.Min(_method.StepFor(_diagnostics), pause), _settings.Dt);
    }

    private WaveDiagnostics Read()
    {
        if (_meter?.Fourier != _method.Fourier)
        {
            _meter = new DiagnosticsMeter(_method.Fourier, _setup.Equation.Nonlinearity);
        }

        return _meter.Read(_method.Wave, _method.Potential?.On(_method.Fourier.Grid, _method.Window.Origin));
    }

    private Outcome? Breakdown()
    {
        if (!double.IsFinite(_diagnostics.Mass + _diagnostics.Potential))
        {
            return new Outcome(Status.Failed, $"at t = {_time:G4} the wave or beta is no longer finite");
        }

        if (_settings.IsConvergenceStudy)
        {
            return null;
        }

        if (_settings.Points is not null && _settings.Until is null && _diagnostics.Tail > HopelessTail)
        {
            return new Outcome(Status.Unresolved, $"at t = {_time:G4} the wave is too sharp for the mesh; {ErrorExcess.Advice(_settings)}");
        }

        if (PeakFrequency < _grid.State.ZoomedAt / 2)
        {
            return new Outcome(Status.Unresolved, $"at t = {_time:G4} the wave rebounds from a near collapse; fix half_width to follow it");
        }

        // On the line a wave has collapsed once it is a hundred times narrower than it began, and in space ten times.
        Equation equation = _setup.Equation;
        double collapsed = Math.Pow(10, 5 - equation.Dimension);
        return PeakFrequency > collapsed * _setup.Scales.Frequency && equation.Nonlinearity.CanCollapse(equation.Dimension)
            ? new Outcome(Status.Collapsed, $"the wave blows up at about t = {_time:G4}")
            : null;
    }

    private Outcome? Observe(bool isSampleTime)
    {
        _history.Note(_method.Fit is not null, PeakFrequency);
        if (!isSampleTime)
        {
            return null;
        }

        _history.Add(_time - Epoch, _method.Fit, _settings.Dt);
        if (_time < _nextVerdict && !(_time >= _settings.MaxTime))
        {
            return null;
        }

        _nextVerdict = Epoch + (1.1 * (_time - Epoch));
        _history.ThinOut(_time - Epoch);
        return _recorder.WaitsForFields && !(_time >= _settings.MaxTime) ? null : _settling.Judge(_history, _time);
    }

    private Outcome Finish(double time)
    {
        _time = time;
        string? note = _method.Fit is null ? "no soliton can be told from the radiation at the end" : null;
        return new Outcome(Status.Finished) { Note = note };
    }

    /// <summary>Adds the end values, the books and the settings to a verdict, and moves it to the lab frame.</summary>
    private Outcome Completed(Outcome verdict)
    {
        Grid grid = _grid.Shown(_method.Fourier.Grid);
        CollectiveCoordinates? end = verdict.Status == Status.Dispersed ? null : _method.Coordinates;
        double? omega = verdict.Status == Status.Steady ? verdict.Limits!.Omega : end?.Omega;
        double? mass = omega is { } known ? _setup.Equation.BoundStates.Mass(known) : null;
        double dt = _settings.Dt ?? (_dt > 0 ? _dt : _step.Wanted);
        return verdict with
        {
            Limits = verdict.Limits is { } limits ? _setup.Frame.ToLab(limits) : null,
            EndTime = _time,
            FadeTime = _fadeTime,
            End = end is null ? null : _setup.Frame.ToLab(end, _time),
            Balance = _ledger.Close(verdict.Status == Status.Dispersed ? 0 : mass, _method.Fourier.Grid.Size / grid.Size),
            Partition = _grid.State.ZoomedAt > 0 ? null : _encounter?.Books(_method),
            Used = new Discretization(grid.HalfWidth, grid.Points, dt, Math.Max(_grid.State.WorstTail, _diagnostics.Tail)),
            Residual = _method.Residual,
            Recording = _recorder.Save(),
            Note = Notes.Join(verdict.Note, _recorder.Note, verdict.Status == Status.Finished ? _encounter?.Note : null),
        };
    }
}
