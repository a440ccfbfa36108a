using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>Lays out a pass's grid, then refines, coarsens and enlarges it as the wave requires. It leaves fixed settings alone.</summary>
internal sealed class GridControl(PreparedProblem setup, SolverSettings settings, PassPlan plan, GridControl.Memory memory = default)
{
    private const int ZoomSize = 1 << 16;

    private readonly BoxRule _box = new(setup, settings, plan);
    private readonly Accuracy _accuracy = plan.Accuracy;
    private AbsorbingLayer? _layer;

    public Memory State { get; private set; } = memory;

    private int Copies => setup.Field.Walls is null ? 1 : 2;

    /// <summary>The first grid, and the initial wave on it.</summary>
    /// <param name="held">The half width that a potential needs undamped.</param>
    public (Fourier Fourier, ComplexField Wave) Start(double held)
    {
        (int dimension, double omega, double horizon) = (setup.Equation.Dimension, setup.Initial.Omega, _box.FirstHorizon);
        double reach = setup.Scales.Reach + setup.Field.Travel(0);
        bool startsOutside = settings.Boundary != Boundary.Periodic && setup.Field.Travel(0) >= settings.HalfWidth;
        if (startsOutside || (settings is { FixesBox: true, IsConvergenceStudy: false } && reach > settings.HalfWidth))
        {
            throw new OutcomeException(
                Status.Unresolved,
                $"the wave reaches to {reach:G3}, outside the box; raise half_width ({settings.HalfWidth:G6})"
                + (settings.FixesBox ? ", or use auto" : ""));
        }

        double interior = Math.Max(_box.Interior(omega, horizon), 1.1 * held);
        double margin = _box.Margin(horizon, _box.CanGrow ? 0 : 1, MeshSizes.SolitonWaveNumber(omega, _accuracy));
        double halfWidth = settings.HalfWidth ?? (interior + margin);

        // A box with room to spare keeps a layer of the width needed, so that as much of it as possible is undisturbed.
        double layer = halfWidth >= interior + margin
            ? Math.Min(halfWidth - interior, Math.Max(2 * margin, halfWidth / 5))
            : halfWidth * margin / (Math.Min(interior, halfWidth) + margin);
        State = State with { Interior = halfWidth - layer };

        if (settings.Points is { } points)
        {
            var grid = new Grid(dimension, Copies * points, Copies * halfWidth);
            return (new Fourier(grid), setup.Field.Sample(grid).Wave);
        }

        Grid first = MeshSizes.FirstGuess(dimension, Copies * halfWidth, omega, _accuracy, setup.Field.WaveNumber);
        double needed = Math.Max(first.Points, 2 * first.HalfWidth / setup.PotentialSurvey?.Spacing ?? 0);
        first = first with { Points = MeshSizes.AtLeast(dimension, needed) ?? throw MeshSizes.TooLarge(dimension) };
        return Sampling.Resolve(setup.Field.Sample, first, _accuracy);
    }

    /// <summary>The user's part of a grid, which between walls is half of it.</summary>
    public Grid Shown(Grid grid) => new(grid.Dimension, grid.Points / Copies, grid.HalfWidth / Copies);

    /// <summary>The half width within which the wave is the equation's own.</summary>
    public double Clear(Grid grid) => settings.Boundary == Boundary.Absorbing ? State.Interior : Shown(grid).HalfWidth;

    /// <summary>The layer for this grid, or null if the boundary has none.</summary>
    public AbsorbingLayer? LayerOn(Grid grid)
    {
        if (settings.Boundary == Boundary.Absorbing && (_layer?.Grid, _layer?.Interior) != (grid, State.Interior))
        {
            _layer = new AbsorbingLayer(grid, State.Interior);
        }

        return _layer;
    }

    /// <summary>Moves the method to a finer or a coarser mesh, if the diagnostics calls for one, and says whether it did.</summary>
    public bool AdaptMesh(IMethod method, WaveDiagnostics diagnostics, double time, double widestSpacing)
    {
        Fourier from = method.Fourier;
        Grid grid = from.Grid;
        double excess = diagnostics.Tail / _accuracy.SpectralTail;
        State = State with { ErrorExcess = State.ErrorExcess.Worst(new(excess, 0, 0)), WorstTail = Math.Max(State.WorstTail, diagnostics.Tail) };
        if (settings.Points is not null)
        {
            return false;
        }

        if (excess > 1 && ZoomIn(method, diagnostics))
        {
            (from, grid) = (method.Fourier, method.Fourier.Grid);
        }

        int points = grid.Points;
        if (excess > 1)
        {
            // Waiting half as long again keeps a breathing wave from changing mesh in every period.
            points = MeshSizes.AtLeast(grid.Dimension, excess > 100 ? 1.5 * points : points + 1) ?? throw MeshSizes.TooLarge(grid.Dimension);
            State = State with { CoarsenAfter = 1.5 * time };
        }
        else if (diagnostics.CoarserTail < _accuracy.SpectralTail / 4 && time >= State.CoarsenAfter
            && 2 * grid.HalfWidth / MeshSizes.Below(grid) <= widestSpacing)
        {
            points = MeshSizes.Below(grid);
        }

        if (points != grid.Points)
        {
            var to = new Fourier(grid with { Points = points });
            method.Regrid(to, wave => Regridding.Resample(wave, from, to));
        }

        return points != grid.Points;
    }

    /// <summary>Enlarges the box if echoes, or a soliton that has grown wider, call for it.</summary>
    /// <param name="method">The method.</param>
    /// <param name="time">The age of the radiation, or null while a potential is still making it.</param>
    /// <param name="held">The half width that a potential needs undamped.</param>
    public void AdaptBox(IMethod method, double? time, double held)
    {
        if (State.ZoomedAt > 0)
        {
            return;
        }

        Grid grid = method.Fourier.Grid;

        // A spreading wave can be read as an ever wider soliton. Only on the line is it cheap to make room for that.
        double omega = method.Fit is { } seen && (grid.Dimension == 1 || seen.Radiation < 0.1)
            ? seen.Soliton.Omega
            : double.PositiveInfinity;
        omega = time is null ? setup.Initial.Omega : omega;
        double slowWaves = time is null ? 0.1 : method.Fit?.SlowWaves(time.Value) ?? double.PositiveInfinity;
        double horizon = _box.Horizon(time ?? 0, omega, slowWaves);
        double interior = Math.Max(_box.Interior(omega, horizon), held > State.Interior ? 1.3 * held : held);
        double wanted = interior + _box.Margin(horizon, slowWaves, grid.MaxWaveNumber);
        if (!_box.CanGrow)
        {
            // The echo falls off about as the tenth power of the box's size.
            State = State with { ErrorExcess = State.ErrorExcess.Worst(new(0, Math.Pow(wanted / grid.HalfWidth, 10), 0)) };
            return;
        }

        if (wanted > 1.1 * grid.HalfWidth || interior > 1.25 * State.Interior)
        {
            int points = MeshSizes.AtLeast(grid.Dimension, Math.Max(grid.Points, 2 * wanted / grid.Spacing))
                ?? throw MeshSizes.TooLarge(grid.Dimension);
            Grid larger = grid with { Points = points, HalfWidth = points * grid.Spacing / 2 };
            State = State with { Interior = interior * larger.HalfWidth / wanted };
            method.Regrid(new Fourier(larger), wave => Regridding.Embed(wave, grid, larger));
        }
    }

    /// <summary>
    /// Halves a large box around a wave that is collapsing, so that it can be followed on an affordable mesh. What is cut off
    /// lies too far away to act on the core in the time that is left.
    /// </summary>
    private bool ZoomIn(IMethod method, WaveDiagnostics diagnostics)
    {
        Grid grid = method.Fourier.Grid;
        double frequency = setup.Equation.BoundStates.FrequencyOfPeak(diagnostics.PeakDensity);
        if (!_box.CanGrow || !settings.Follows || grid.Size < ZoomSize || frequency < (grid.Dimension == 3 ? 2 : 6) * setup.Scales.Frequency
            || grid.HalfWidth * Math.Sqrt(frequency) < (grid.Dimension == 3 ? 11 : 50)
            || !setup.Equation.Nonlinearity.CanCollapse(grid.Dimension))
        {
            return false;
        }

        int points = MeshSizes.AtLeast(grid.Dimension, grid.Points / 2)!.Value;
        Grid smaller = grid with { Points = points, HalfWidth = points * grid.Spacing / 2 };
        method.Regrid(new Fourier(smaller), wave => Regridding.Taper(Regridding.Embed(wave, grid, smaller), smaller));
        State = State with { Interior = smaller.HalfWidth / 2, ZoomedAt = frequency };
        return true;
    }

    /// <summary>What the control keeps between strides.</summary>
    /// <param name="Interior">The half width of the undamped part of the box.</param>
    /// <param name="CoarsenAfter">The mesh is not coarsened before this time.</param>
    /// <param name="WorstTail">The largest spectral tail so far.</param>
    /// <param name="ErrorExcess">The worst excess on the mesh and the box so far.</param>
    /// <param name="ZoomedAt">The peak frequency when the box was last cut down around a collapse, or zero.</param>
    internal readonly record struct Memory(double Interior, double CoarsenAfter, double WorstTail, ErrorExcess ErrorExcess, double ZoomedAt);
}
