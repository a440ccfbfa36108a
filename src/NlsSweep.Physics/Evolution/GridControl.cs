using NlsSweep.Physics.Grids;
using NlsSweep.Physics.InitialData;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>Lays out a pass's grid, then refines, coarsens and enlarges it as the wave requires. It leaves fixed settings alone.</summary>
internal sealed class GridControl(PreparedProblem problem, SolverSettings settings, Accuracy accuracy, Horizon horizon, GridState state)
{
    // The mesh's sizes lie 20% to 33% apart, and one of them lowers a soliton's spectral tail about a hundredfold. So a tail
    // that is further than that above its limit takes two sizes at once.
    private const double TailPerSize = 100;
    private const double TwoSizes = 1.5;

    // These keep a breathing wave from changing its mesh in every period. A coarser mesh must have room to spare, and is tried
    // only when the run is this many times as old as it was at the last refinement.
    private const double RoomToCoarsen = 4;
    private const double WaitToCoarsen = 1.5;

    // Each enlargement releases the waves in the layer, so a box grows only once it is too small by these factors. An observer's
    // reach gets room to grow into: a little at the start, and more once it has outgrown the interior.
    private const double BoxSlack = 1.1;
    private const double InteriorSlack = 1.25;
    private const double FirstReachRoom = 1.1;
    private const double ReachRoom = 1.3;

    // A box with room to spare has a layer of twice the width needed or a fifth of itself, and leaves the rest undamped.
    private const double SpareLayerFactor = 2;
    private const double SpareLayerDivisor = 5;

    // A fit with more radiation than this, ∫|R|²φ²/∫φ⁴, may be a spreading wave that is read as an ever wider soliton.
    private const double DoubtfulRadiation = 0.1;

    // The strength of the slow waves that is assumed before they can be measured: the middle of the range that the layer heeds.
    private const double UsualSlowWaves = 0.1;

    // The echo falls off about as this power of the box's size.
    private const double EchoExponent = 10;

    // A box that held other solitons is cut down once this share of it would do. The new layer acts for this share of its width
    // squared at once, which fades the wave smoothly to nothing.
    private const double TrimShare = 0.55;
    private const double TrimDamping = 0.01;

    // It waits for the window to reach a soliton that lies more than this share of the half width from the middle.
    private const double TrimOffset = 0.1;

    private readonly BoxRule _box = new(problem, settings, accuracy, horizon.HoldsSoliton);
    private AbsorbingLayer? _layer;

    public GridState State { get; private set; } = state;

    public SmallBox SmallBox { get; init; }

    private int Copies => problem.Field.Walls is null ? 1 : 2;

    /// <summary>The first grid, and the initial wave on it.</summary>
    public (Fourier Fourier, ComplexField Wave) Start(GridNeeds needs)
    {
        if (SmallBox.Matched is { } matched)
        {
            State = State with { Interior = matched.HalfWidth - matched.MatchedWidth };
            return Sampling.Resolve(problem.Field.Sample, matched, accuracy);
        }

        RefuseAWaveOutsideTheBox();
        (int dimension, double omega) = (problem.Equation.Dimension, problem.Initial.Omega);
        double interior = Math.Max(_box.Interior(omega, horizon.First, needs), FirstReachRoom * needs.Farthest);
        double margin = _box.Margin(horizon.First, settings.BoxCanGrow ? 0 : 1, MeshSizes.SolitonWaveNumber(omega, accuracy));
        double halfWidth = settings.HalfWidth ?? (interior + margin);
        double layer = halfWidth >= interior + margin
            ? Math.Min(halfWidth - interior, Math.Max(SpareLayerFactor * margin, halfWidth / SpareLayerDivisor))
            : halfWidth * margin / (Math.Min(interior, halfWidth) + margin);
        State = State with { Interior = halfWidth - layer };

        InitialField field = problem.FieldFor(settings, accuracy, halfWidth);
        if (settings.Points is { } points)
        {
            var grid = new Grid(dimension, Copies * points, Copies * halfWidth);
            return (new Fourier(grid), field.Sample(grid).Wave);
        }

        var box = new Grid(dimension, 0, Copies * halfWidth) { IsRadial = problem.IsRadial && settings.LeavesGridOpen };
        Grid first = MeshSizes.FirstGuess(box, omega, accuracy, problem.Field.WaveNumber);
        double needed = Math.Max(first.Points, 2 * first.HalfWidth / problem.PotentialSurvey?.Spacing ?? 0);
        double ofJumps = field.HasJumps ? field.HighestWaveNumber / InitialField.ShareOfMesh : 0;
        needed = Math.Max(needed, 2 * first.HalfWidth * ofJumps / Math.PI);
        return Sampling.Resolve(field.Sample, first with { Points = MeshSizes.Holding(first, needed) }, accuracy);
    }

    /// <summary>The user's part of a grid, which between walls is half of it.</summary>
    public Grid Shown(Grid grid) => grid with { Points = grid.Points / Copies, HalfWidth = grid.HalfWidth / Copies };

    /// <summary>The half width within which the wave is the equation's own.</summary>
    public double Clear(Grid grid) => settings.Boundary == Boundary.Absorbing ? State.Interior : Shown(grid).HalfWidth;

    /// <summary>The layer for this grid, or null if the boundary has none.</summary>
    public AbsorbingLayer? LayerOn(Grid grid)
    {
        if (settings.Boundary == Boundary.Absorbing && grid.MatchedWidth == 0 && (_layer?.Grid, _layer?.Interior) != (grid, State.Interior))
        {
            _layer = new AbsorbingLayer(grid, State.Interior, isOpaque: accuracy.Timed || !horizon.HoldsSoliton);
        }

        return _layer;
    }

    /// <summary>
    /// The largest spectral tail allowed. At a jump or a delta the wave has a tail of its own, which the steps allow for.
    /// </summary>
    public double TailLimit(IMethod method) => method.Potential?.IsSharpOn(method.Fourier.Grid, method.Window.Origin) == true
        ? Math.Max(accuracy.SpectralTail, accuracy.Relative)
        : accuracy.SpectralTail;

    /// <summary>Moves the method to a finer or a coarser mesh, if the diagnostics call for one, and says whether it did.</summary>
    public bool AdaptMesh(IMethod method, WaveDiagnostics diagnostics, double time, GridNeeds needs)
    {
        double excess = diagnostics.Tail / TailLimit(method);
        State = State with { Excess = State.Excess.Worst(new(excess, 0, 0)), WorstTail = Math.Max(State.WorstTail, diagnostics.Tail) };
        if (settings.Points is not null)
        {
            return false;
        }

        Grid grid = method.Fourier.Grid;
        double forMixing = WaveMixing.Spacing(diagnostics.MixedWaveNumber, accuracy.Mesh);
        needs = needs.And(GridNeeds.None with { Spacing = forMixing, Refined = forMixing });
        if (excess > 1)
        {
            Refine(method, diagnostics, time);
        }
        else if (grid.Spacing > needs.Refined)
        {
            Resample(method, MeshSizes.Holding(grid, 2 * grid.HalfWidth / needs.Refined));
        }
        else if (diagnostics.CoarserTail < TailLimit(method) / RoomToCoarsen && time >= State.CoarsenAfter && grid.MatchedWidth == 0
            && 2 * grid.HalfWidth / MeshSizes.Below(grid) <= needs.Spacing)
        {
            Resample(method, MeshSizes.Below(grid));
        }

        return method.Fourier.Grid != grid;
    }

    /// <summary>Moves the method to a finer mesh, for a wave whose spectral tail is above its limit.</summary>
    public void Refine(IMethod method, WaveDiagnostics diagnostics, double time)
    {
        if (SmallBox.MayZoom && settings is { BoxCanGrow: true, Follows: true } && method.Fourier.Grid.MatchedWidth == 0
            && CollapseZoom.Apply(problem, method, diagnostics) is { } peak)
        {
            State = State with { Interior = method.Fourier.Grid.HalfWidth / 2, ZoomedAt = peak };
        }

        Grid grid = method.Fourier.Grid;
        bool isFarAbove = diagnostics.Tail / TailLimit(method) > TailPerSize;
        State = State with { CoarsenAfter = WaitToCoarsen * time };
        Resample(method, MeshSizes.Holding(grid, isFarAbove ? TwoSizes * grid.Points : grid.Points + 1));
    }

    /// <summary>Enlarges the box if echoes, a soliton that has grown wider, or an observer call for it.</summary>
    public void AdaptBox(IMethod method, double time, GridNeeds needs)
    {
        if (State.ZoomedAt > 0 || method.Fourier.Grid.MatchedWidth > 0)
        {
            return;
        }

        (Grid grid, (double interior, double wanted)) = (method.Fourier.Grid, WantedBox(method, time, needs));
        State = State with { Held = Math.Max(State.Held, needs.Hold) };
        if (!settings.BoxCanGrow)
        {
            State = State with { Excess = State.Excess.Worst(new(0, Math.Pow(wanted / grid.HalfWidth, EchoExponent), 0)) };
        }
        else if (wanted > BoxSlack * grid.HalfWidth || interior > InteriorSlack * State.Interior)
        {
            int points = MeshSizes.Holding(grid, Math.Max(grid.Points, 2 * wanted / grid.Spacing));
            Grid larger = grid with { Points = points, HalfWidth = points * grid.Spacing / 2 };
            State = State with { Interior = interior * larger.HalfWidth / wanted };
            method.Regrid(new Fourier(larger), wave => Regridding.Embed(wave, grid, larger));
        }
    }

    /// <summary>Cuts the box down, if it is far larger than needed now that the solitons which it held have been let go.</summary>
    public void TrimBox(IMethod method, double time, GridNeeds needs)
    {
        bool isOffCentre = (method.Expected.Position - method.Window.Origin).Largest() > TrimOffset * method.Fourier.Grid.HalfWidth;
        if (needs.Hold >= TrimShare * State.Held || isOffCentre
            || settings is not { BoxCanGrow: true, Follows: true, Boundary: Boundary.Absorbing })
        {
            return;
        }

        (Grid grid, (double interior, double wanted)) = (method.Fourier.Grid, WantedBox(method, time, needs));
        if (MeshSizes.AtLeast(grid, 2 * BoxSlack * wanted / grid.Spacing) is { } points && points <= TrimShare * grid.Points)
        {
            Grid smaller = grid with { Points = points, HalfWidth = points * grid.Spacing / 2 };
            State = State with { Interior = interior * smaller.HalfWidth / wanted, Held = needs.Hold };
            method.Regrid(new Fourier(smaller), wave =>
            {
                ComplexField cut = Regridding.Embed(wave, grid, smaller);
                LayerOn(smaller)!.Damp(cut, TrimDamping * Math.Pow(smaller.HalfWidth - State.Interior, 2));
                return cut;
            });
        }
    }

    private static void Resample(IMethod method, int points)
    {
        if (method.Fourier is var from && from.Grid.Points != points)
        {
            var to = new Fourier(from.Grid with { Points = points });
            method.Regrid(to, wave => Regridding.Resample(wave, from, to));
        }
    }

    /// <summary>The half widths of the interior and of the whole box that the wave calls for.</summary>
    private (double Interior, double HalfWidth) WantedBox(IMethod method, double time, GridNeeds needs)
    {
        (Grid grid, double? age) = (method.Fourier.Grid, horizon.RadiationAge(time));

        // Only on the line is it cheap to make room for a doubtful soliton.
        double omega = age is null || horizon.IsTrapped || !horizon.HoldsSoliton ? problem.Initial.Omega
            : method.Fit is { } fit && (grid.Dimension == 1 || fit.Radiation < DoubtfulRadiation) ? fit.Soliton.Omega
            : double.PositiveInfinity;
        double slowWaves = age is null ? UsualSlowWaves : method.Fit?.SlowWaves(age.Value) ?? double.PositiveInfinity;
        double end = settings.BoxCanGrow ? horizon.At(age ?? 0, omega, slowWaves) : (age ?? 0) + (1 / problem.Scales.Frequency);
        double reach = needs.Farthest > State.Interior ? ReachRoom * needs.Farthest : needs.Farthest;
        double interior = Math.Max(_box.Interior(omega, end, needs), reach);
        return (interior, interior + _box.Margin(end, slowWaves, grid.MaxWaveNumber));
    }

    private void RefuseAWaveOutsideTheBox()
    {
        (double reach, double unit) = (problem.Scales.Reach + problem.Field.Travel(0), problem.Equation.Model.LengthUnit);
        bool startsOutside = settings.Boundary != Boundary.Periodic && problem.Field.Travel(0) >= settings.HalfWidth;
        if (startsOutside || (settings is { FixesBox: true, IsConvergenceStudy: false } && reach > settings.HalfWidth))
        {
            throw new OutcomeException(
                Status.Unresolved,
                $"the wave reaches to {unit * reach:G3}, outside the box; raise half_width ({unit * settings.HalfWidth:G6})"
                + (settings.FixesBox ? ", or use auto" : ""));
        }
    }
}
