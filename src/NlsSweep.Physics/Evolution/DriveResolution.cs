using System.Numerics.Tensors;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>Finds a stride and a step that follow a drive and a loss, by reading them ahead where the wave is.</summary>
internal static class DriveResolution
{
    // A stride is read at this many intervals. It is short enough if the fourth differences are this share of the first.
    private const int Intervals = 8;
    private const double Smooth = 0.2;
    private const int MostHalvings = 40;

    // What turns the wave by less than this share of the accuracy in a stride needs no following.
    private const double Negligible = 1e-3;

    // The step, in units of the fourth root of the accuracy over the drive's frequency. The wave's own stiffness has 9.
    private const double StepFactor = 6;

    // The splitting has a kick of −0.04 steps, which amplifies where the loss damps. This is the most loss in a step, anywhere in the box.
    private const double MostLoss = 5;

    /// <param name="terms">The terms.</param>
    /// <param name="method">The wave.</param>
    /// <param name="time">Its time.</param>
    /// <param name="longest">The stride that all else allows. No switch lies within it.</param>
    /// <param name="frequency">The rate at which the wave changes by itself.</param>
    /// <param name="accuracy">The accuracy.</param>
    public static (double Stride, double Step) Of(
        VaryingTerms terms, IMethod method, double time, double longest, double frequency, Accuracy accuracy)
    {
        LocalFlow flow = terms.FlowFor(method.Fourier.Grid, method.Window.Origin, time, time + longest, isFree: false)!;
        var density = new double[method.Wave.Length];
        Pointwise.Density(method.Wave.Re, method.Wave.Im, density);
        double[] masses = method.Fourier.Grid.Weighted(density);
        double[] loss = [.. flow.Terms(density, time).Decay];
        (double stride, double rate) = (longest, loss is [] ? 0 : Size(loss, masses));
        double ofLoss = loss is [] ? double.PositiveInfinity : MostLoss / Math.Abs(TensorPrimitives.MaxMagnitude<double>(loss));
        stride = Math.Min(stride, 0.5 / rate);
        for (int halving = 0; terms.Drive.ChangesWithTime; halving++, stride /= 2)
        {
            double interval = stride / Intervals;
            double[][] first = Differences([.. Enumerable.Range(0, Intervals + 1).Select(j => Read(time + (j * interval)))]);
            (double change, double fourth) = (Largest(first), Largest(Differences(Differences(Differences(first)))));
            if (!(fourth > (Smooth * change) + (Negligible * accuracy.Relative / stride) && halving < MostHalvings))
            {
                double slope = Math.Sqrt(change / interval);
                rate += slope + (Math.Pow(fourth / (frequency + slope), 0.25) / interval);
                break;
            }
        }

        // The soliton's coordinates change as fast as the drive, and are integrated over the strides.
        stride = Math.Min(stride, StepFactor * Math.Pow(accuracy.Relative, 0.25) / rate);
        return (stride, Math.Min(stride, ofLoss));

        double[] Read(double at) => flow.Terms(density, at) is var (turn, decay) ? [.. turn, .. decay] : [];

        double Largest(double[][] rows) => rows.Max(row => row.Chunk(density.Length).Sum(part => Size(part, masses)));
    }

    /// <summary>The root mean square over the wave.</summary>
    private static double Size(double[] values, double[] density)
    {
        var weighted = new double[values.Length];
        TensorPrimitives.Multiply<double>(values, density, weighted);
        return Math.Sqrt(Sums.Dot(values, weighted) / Sums.Total(density));
    }

    private static double[][] Differences(double[][] rows)
    {
        double[][] differences = [.. rows.Skip(1).Select(row => new double[row.Length])];
        for (int j = 0; j < differences.Length; j++)
        {
            TensorPrimitives.Subtract<double>(rows[j + 1], rows[j], differences[j]);
        }

        return differences;
    }
}
