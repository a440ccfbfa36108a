using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;

namespace NlsSweep.Physics.Census;

/// <summary>Divides a box into the potential's zone and the free space around it.</summary>
internal sealed class Regions(PreparedProblem problem)
{
    // A part approaches the zone if it closes in faster than this, in units of its √ω.
    private const double Approach = 1e-4;

    private readonly MassPartitioner? _partitioner =
        problem.PotentialSurvey is { } survey ? new(survey.Potential, survey.Zone, problem.Copies) : null;
    private readonly Dictionary<int, Fourier> _transforms = [];

    /// <summary>The zone, unless there is none in the soliton's way.</summary>
    public Zone? Zone { get; } = problem.PotentialSurvey?.Zone is { IsEmpty: false } zone ? zone : null;

    public bool IsInZone(SpaceVector position) => Zone?.SideOf(position) == Side.Within;

    public double MassInZone(IMethod method) =>
        method.Potential is null || Zone is null ? 0 : _partitioner!.Weigh(method.Wave, method.Fourier.Grid, method.Window.Origin).Trapped;

    public Fate? FateOf(Soliton soliton) => (problem.PotentialSurvey, Zone?.SideOf(soliton.Position)) switch
    {
        (null, _) => Fate.Free,
        (_, null) => problem.Varying is null ? Fate.Transmitted : Fate.Free,
        (_, Side.Within) => Fate.Trapped,
        _ when Zone!.Outward(soliton.Position).Unit().Dot(soliton.Velocity) < -Approach * Math.Sqrt(soliton.Omega) => null,
        (_, Side.Before) => Fate.Reflected,
        _ => Fate.Transmitted,
    };

    /// <summary>All that is in the zone as one part, at its tallest cell, if it weighs this much.</summary>
    public IEnumerable<Part> Trapped(Propagator wave, double leastMass)
    {
        if (MassInZone(wave.Method) is var mass && mass >= leastMass)
        {
            (ComplexField field, Grid grid, SpaceVector middle) = (wave.Method.Wave, wave.Grid, wave.Method.Window.Origin);
            int tallest = Enumerable.Range(0, grid.Size)
                .Where(cell => IsInZone(grid.Position(cell) + middle))
                .MaxBy(cell => field[cell].Magnitude);
            SpaceVector place = grid.IsRadial ? middle : grid.Position(tallest) + middle;
            var soliton = new Soliton(problem.Initial.Omega, default, place, field[tallest].Phase);
            yield return new Part(soliton, wave.Time, mass, Fate.Trapped);
        }
    }

    /// <summary>On the line, the stretches of cells on which V does not act.</summary>
    public IEnumerable<Range> FreeStretches(IMethod method)
    {
        Grid grid = method.Fourier.Grid;
        if (method.Potential is null || Zone is not { } zone)
        {
            return [0..grid.Points];
        }

        (double one, double other) = (CellAt(zone.Start), CellAt(zone.End));
        Range[] both = [0..(int)Math.Min(one, other), (int)Math.Ceiling(Math.Max(one, other))..grid.Points];
        return both.Where(cells => cells.End.Value > cells.Start.Value);

        double CellAt(double place) => Math.Clamp(
            ((zone.Foot.X1 + (place * zone.Direction.X1) - method.Window.Origin.X1) / grid.Spacing) + (grid.Points / 2), 0, grid.Points);
    }

    /// <summary>A Fourier transform of this many values. It is kept, since each reading needs the same few.</summary>
    public Fourier Transform(int count) =>
        _transforms.TryGetValue(count, out Fourier? known) ? known : _transforms[count] = new Fourier(new Grid(1, count, 1));
}
