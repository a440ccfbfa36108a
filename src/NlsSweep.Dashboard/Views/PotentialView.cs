using NlsSweep.Physics;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Dashboard.Views;

/// <summary>V in the lab frame, as a picture shows it.</summary>
internal sealed class PotentialView(Problem problem, PictureWindow window)
{
    // A pixel is probed at this many places to a width, up to this many.
    private const double ProbesInWidth = 8;
    private const int MostProbes = 64;

    private readonly Potential _potential = new(problem.Model, default, place => place) { Sharp = SharpIn(problem.Model, window) };
    private readonly double _period = PictureWindow.PeriodOf(problem.Solver);

    /// <summary>V at these places, or null where it has no value. Deltas are left out.</summary>
    public float?[] At(SpaceVector[] places, double time)
    {
        SetTime(time);
        return Array.ConvertAll(_potential.Probe(places.Length, j => places[j].Wrapped(_period)), Brief);
    }

    /// <summary>V on a wave's line. A pixel has its value farthest from zero, so that no barrier can fall between two.</summary>
    public float?[] Along(double[] x, WholeWave wave)
    {
        double pixel = x.Length > 1 ? (x[^1] - x[0]) / (x.Length - 1) : 0;
        int probes = (int)Math.Clamp(ProbesInWidth * pixel / window.Width, 1, MostProbes);
        float?[] values = At([.. Enumerable.Range(0, probes * x.Length).Select(Place)], wave.Field.Time);
        return probes == 1 ? values : [.. values.Chunk(probes).Select(some => some.MaxBy(value => Math.Abs(value ?? 0)))];

        SpaceVector Place(int j) => wave.Centre with { X1 = x[j / probes] + (pixel * ((j % probes) + 0.5 - (probes / 2.0)) / probes) };
    }

    /// <summary>The place and the strength of each delta.</summary>
    public double[][] DeltasAt(double time)
    {
        SetTime(time);
        return [.. from delta in _potential.Deltas where double.IsFinite(delta.Strength) select new[] { delta.Place, delta.Strength }];
    }

    /// <summary>Null if there are too many to be marked.</summary>
    private static SharpFeatures? SharpIn(Model model, PictureWindow window)
    {
        try
        {
            return SharpFeatures.Of(model, (window.From.X1, window.To.X1), window.Width);
        }
        catch (OutcomeException)
        {
            return null;
        }
    }

    private static float? Brief(double value) => double.IsFinite(value) ? FrameView.Brief(value) : null;

    private void SetTime(double time) => _potential.Time = LocalTerm.JustAfter(Math.Min(time, problem.Model.ConstantAfter ?? time));
}
