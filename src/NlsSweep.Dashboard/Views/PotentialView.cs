using NlsSweep.Physics;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Dashboard.Views;

/// <summary>V in the lab frame, as a picture shows it.</summary>
internal sealed class PotentialView(Model model, PictureWindow window)
{
    // A pixel is probed at this many places to a width, up to this many.
    private const double ProbesInWidth = 8;
    private const int MostProbes = 64;

    private readonly Potential _potential =
        new(model, default, place => place) { Sharp = SharpFeatures.Of(model, (window.From.X1, window.To.X1), window.Width) };

    /// <summary>V at these places, or null where it has no value. Deltas are left out.</summary>
    public float?[] At(SpaceVector[] places, double time)
    {
        SetTime(time);
        return Array.ConvertAll(_potential.Probe(places.Length, j => places[j]), Brief);
    }

    /// <summary>V on a wave's line. A wide pixel has the value farthest from zero, so that a narrow barrier cannot fall between two.</summary>
    public float?[] Along(double[] x, WholeWave wave)
    {
        double pixel = x.Length > 1 ? (x[^1] - x[0]) / (x.Length - 1) : 0;
        int probes = (int)Math.Clamp(ProbesInWidth * pixel / window.Width, 1, MostProbes);
        SetTime(wave.Field.Time);
        double[] values = _potential.Probe(
            probes * x.Length, j => wave.Centre with { X1 = x[j / probes] + (pixel * ((j % probes) + 0.5 - (probes / 2.0)) / probes) });
        return probes == 1 ? Array.ConvertAll(values, Brief) : [.. values.Chunk(probes).Select(some => Brief(some.MaxBy(Math.Abs)))];
    }

    /// <summary>The place and the strength of each delta.</summary>
    public double[][] DeltasAt(double time)
    {
        SetTime(time);
        return [.. _potential.Deltas.Where(delta => double.IsFinite(delta.Strength)).Select(delta => (double[])[delta.Place, delta.Strength])];
    }

    private static float? Brief(double value) => double.IsFinite(value) ? FrameView.Brief(value) : null;

    private void SetTime(double time) => _potential.Time = LocalTerm.JustAfter(Math.Min(time, model.ConstantAfter ?? time));
}
