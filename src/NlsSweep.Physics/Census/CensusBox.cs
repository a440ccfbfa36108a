using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Census;

/// <summary>The box that a census needs: it holds every part, and whatever has not been examined for one.</summary>
internal sealed class CensusBox(PreparedProblem problem, SolverSettings settings, Accuracy accuracy, Regions regions)
{
    // In shares of the accuracy's e-folds. A part that is to be measured needs its eigenfunction undamped, and any other only its mass.
    private const double MeasuredWidths = 0.7;
    private const double OtherWidths = 0.35;

    // Around the parts the box holds up to this many widths of the smallest soliton, or of the typed one if that is more.
    private const double SmallestWidths = 6;
    private const double TypedWidths = 30;

    // The mass that may be absorbed unexamined: a share of the smallest soliton's, and on the line of the whole times √accuracy.
    private const double ShareOfSmallest = 0.02;
    private const double ShareOfSmallestInSpace = 0.5;
    private const double ShareOfRoot = 0.3;

    private readonly double _widths =
        accuracy.EFolds * (problem.Equation.FreeModel.Has(EquationProperties.Integrable) ? MeasuredWidths : OtherWidths);

    /// <summary>How far beyond its parts the wave is held. On the line a soliton's width goes as one over its mass.</summary>
    private double Margin => Math.Max(TypedWidths, problem.Equation.Dimension == 1 ? SmallestWidths / settings.Smallest : 0)
        / Math.Sqrt(problem.Scales.Frequency);

    /// <summary>Whether a soliton may still go into the potential's zone, or come out of it.</summary>
    public static bool HoldsZone(CensusState state) =>
        state.IsZoneChanging || state.LastReading is null || state.LastReading < state.OpenedAt
        || state.Present.Append(state.Followed).Any(part => part is { Fate: null or Fate.Trapped });

    /// <summary>The time in which a soliton at several times the wave's typical speed could cross that margin.</summary>
    public double CrossingTime(WaveDiagnostics wave) => Margin / (4 * Math.Sqrt(wave.Kinetic / wave.Mass));

    /// <summary>The half width that holds the parts, seen from the window and from the part that it may move to.</summary>
    public double ForParts(CensusState state, Propagator wave, bool knowsTheFuture)
    {
        SpaceVector middle = wave.Method.Window.Origin;
        SpaceVector next = settings.Follows && state.Followed is { } own ? own.At(wave.Time).Position : middle;
        double reach = regions.Zone is { } zone && wave.Method.Potential is not null && HoldsZone(state)
            ? Math.Max(zone.Span(middle), zone.Span(next))
            : 0;
        foreach (Part part in state.Present.Append(state.Followed).OfType<Part>().Where(part => !part.IsTrapped))
        {
            SpaceVector position = part.At(wave.Time).Position;
            double widths = !knowsTheFuture ? _widths : part == state.Followed ? accuracy.ClearWidths : OtherWidths * accuracy.EFolds;
            double distance = Math.Max((position - middle).Largest(), (position - next).Largest());
            reach = Math.Max(reach, distance + part.Extent(problem.Equation, widths));
        }

        return reach;
    }

    /// <summary>The same, with all of the wave that may yet turn out to hold a soliton.</summary>
    public double ForWave(CensusState state, Propagator wave, double initialMass)
    {
        double share = problem.Equation.Dimension == 1
            ? Math.Min(ShareOfSmallest * settings.Smallest, ShareOfRoot * Math.Sqrt(accuracy.Relative))
            : ShareOfSmallestInSpace * settings.Smallest;
        double parts = ForParts(state, wave, knowsTheFuture: false);
        double extent = WaveExtent.Of(wave.Method.Wave, wave.Grid, share * initialMass);
        return Math.Clamp(extent, parts, Math.Max(parts, problem.Scales.Reach) + Margin);
    }
}
