using System.Numerics;
using System.Numerics.Tensors;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.SteadyState;

/// <summary>Finds the strongest spectral line in a soliton's height or position, whichever swings more.</summary>
/// <remarks>
/// ω itself would not do: the orthogonality conditions leave it only the square of an internal mode, at twice the mode's frequency.
/// </remarks>
internal static class OscillationFit
{
    // A window must hold this many periods, and the line this share of the signal's variance in it.
    private const double FewestPeriods = 4;
    private const double LeastShare = 0.1;
    private const double LeastShareIfExpected = 0.02;
    private const int FewestSamples = 24;

    // A line is looked for within this share of the frequency at which it is expected.
    private const double Band = 0.2;

    // Two shorter windows, as shares of the run, whose distance from the second half's line gives its errors.
    private const double ErrorFactor = 1.5;
    private static readonly (double Start, double End)[] Checks = [(0.3, 0.65), (0.65, 1)];

    /// <summary>The line over the second half of a history, or null if there is none.</summary>
    /// <param name="history">The history.</param>
    /// <param name="end">Its length.</param>
    /// <param name="dimension">The dimension.</param>
    /// <param name="beat">The difference of a breather's frequencies. It tells the fundamental from overtones as strong.</param>
    public static Oscillation? Of(History history, double end, int dimension, double? beat)
    {
        Sample[] samples = history.Between(end / 2, end).ToArray();
        if (samples.Length < FewestSamples)
        {
            return null;
        }

        // A soliton's height changes by about its own size over one width.
        List<(Func<Sample, double> Signal, double Unit)> signals = [(sample => sample.Height, samples.Average(sample => sample.Height))];
        if (beat is null && history.Between(Checks[0].Start * end, end).ToArray().All(sample => sample.Fit is not null))
        {
            double width = 1 / Math.Sqrt(history.PeakFrequency(end / 2, end));
            signals.AddRange(Enumerable.Range(0, dimension)
                .Select(axis => ((Func<Sample, double>)(sample => sample.Fit!.Value.Soliton.Position[axis]), width)));
        }

        int best = Enumerable.Range(0, signals.Count)
            .MaxBy(index => TensorPrimitives.Norm<double>(LessTrend(samples, signals[index].Signal)) / signals[index].Unit);
        Line? line = Strongest(samples, signals[best].Signal, beat);
        Line?[] others = [.. Checks.Select(
            window => Strongest(history.Between(window.Start * end, window.End * end).ToArray(), signals[best].Signal, line?.Frequency))];
        return line is null || others.Contains(null) ? null : new Oscillation(
            line.Frequency,
            ErrorFactor * others.Max(other => Math.Abs(other!.Frequency - line.Frequency)),
            line.Amplitude,
            ErrorFactor * others.Max(other => Math.Abs(other!.Amplitude - line.Amplitude)),
            Sloshes: best > 0);
    }

    /// <summary>The strongest line of a signal less its linear trend, or the one nearest to a frequency.</summary>
    private static Line? Strongest(Sample[] samples, Func<Sample, double> signal, double? near)
    {
        if (samples.Length < FewestSamples / 2)
        {
            return null;
        }

        double[] times = Array.ConvertAll(samples, sample => sample.Time - samples[0].Time), values = LessTrend(samples, signal);
        double[] weights = Array.ConvertAll(times, time => Math.Pow(double.SinPi(time / times[^1]), 4));
        (double total, double bin) = (weights.Sum(), 2 * Math.PI / times[^1]);
        double mean = TensorPrimitives.Dot<double>(values, weights) / total;
        double variance = values.Select((value, j) => weights[j] * (value - mean) * (value - mean)).Sum() / total;
        double[] weighted = [.. values.Select((value, j) => weights[j] * (value - mean))];

        double start = near is { } expected
            ? RoughPeak(weighted, times[1], expected - Math.Max(bin, Band * expected), expected + Math.Max(bin, Band * expected))
            : RoughPeak(weighted, times[1], FewestPeriods * bin, double.PositiveInfinity);
        double frequency = PeakNear(start, bin, Amplitude);
        double amplitude = Amplitude(frequency);
        bool isLine = frequency > (near is null ? FewestPeriods + 0.5 : FewestPeriods / 2) * bin
            && amplitude * amplitude / 2 > (near is null ? LeastShare : LeastShareIfExpected) * variance;
        return isLine ? new Line(frequency, amplitude) : null;

        double Amplitude(double at) =>
            2 / total * weighted.Select((value, j) => Complex.FromPolarCoordinates(value, at * times[j])).Aggregate(Complex.Add).Magnitude;
    }

    private static double[] LessTrend(Sample[] samples, Func<Sample, double> signal)
    {
        double[] times = Array.ConvertAll(samples, sample => sample.Time - samples[0].Time), values = [.. samples.Select(signal)];
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(times, values);
        return [.. values.Select((value, j) => value - intercept - (slope * times[j]))];
    }

    /// <summary>The frequency in a range at which evenly spaced values have most power.</summary>
    private static double RoughPeak(double[] values, double interval, double lowest, double highest)
    {
        var fourier = new Fourier(new Grid(1, (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(256, 2 * values.Length)), 1));
        var spectrum = new ComplexField(fourier.Grid.Points);
        values.CopyTo(spectrum.Re);
        fourier.Forward(spectrum);
        double unit = 2 * Math.PI / (spectrum.Length * interval);
        int strongest = Enumerable.Range(0, spectrum.Length)
            .MaxBy(j => unit * fourier.Modes[j] is var at && at >= lowest && at <= highest ? spectrum[j].Magnitude : 0);
        return unit * fourier.Modes[strongest];
    }

    /// <summary>The logarithm of a line is all but a parabola, so the vertices through ever closer triples converge at once.</summary>
    private static double PeakNear(double frequency, double bin, Func<double, double> amplitude)
    {
        foreach (double step in (double[])[bin / 2, bin / 8, bin / 256])
        {
            (double below, double middle, double above) =
                (Math.Log(amplitude(frequency - step)), Math.Log(amplitude(frequency)), Math.Log(amplitude(frequency + step)));
            double shift = step * (above - below) / (2 * ((2 * middle) - below - above));
            frequency += 2 * middle > below + above ? Math.Clamp(shift, -bin, bin) : 0;
        }

        return frequency;
    }

    private sealed record Line(double Frequency, double Amplitude);
}
