using System.Runtime.InteropServices;
using NlsSweep.Physics.Decomposition;

namespace NlsSweep.Physics.SteadyState;

/// <summary>
/// Evenly spaced samples of the soliton, five to ten to its period. The spacing follows the wave's own frequency, so that a
/// dispersing wave can be followed to very late times at little cost.
/// </summary>
internal sealed class History(HistoryState saved)
{
    // Bounds the memory of a very long run. The fit then sees a shorter share of the past.
    private const int Capacity = 1 << 14;

    private readonly List<Sample> _samples = [.. saved.Samples];
    private double _interval = saved.Interval;
    private double _peakFrequency = saved.PeakFrequency;
    private bool _interrupted = saved.Interrupted;

    public ReadOnlySpan<Sample> Samples => CollectionsMarshal.AsSpan(_samples);

    public double NextTime { get; private set; } = saved.NextTime;

    /// <summary>An empty history, whose interval is a whole number of the user's steps, or else a power of two.</summary>
    public static History Begin(double frequency, double? fixedStep, double time)
    {
        double interval = IntervalFor(frequency, fixedStep);
        return new History(new HistoryState([], interval, time + interval, 0, false));
    }

    /// <summary>The samples after <paramref name="start"/>, up to and with <paramref name="end"/>.</summary>
    public ReadOnlySpan<Sample> Between(double start, double end) => Samples[CountUntil(start)..CountUntil(end)];

    /// <summary>The highest peak frequency between two times.</summary>
    public double PeakFrequency(double start, double end)
    {
        double peak = 0;
        foreach (Sample sample in Between(start, end))
        {
            peak = Math.Max(peak, sample.PeakFrequency);
        }

        return peak;
    }

    /// <summary>Notes what was seen after a stride.</summary>
    public void Note(bool fitted, double peakFrequency)
    {
        _interrupted |= !fitted;
        _peakFrequency = Math.Max(_peakFrequency, peakFrequency);
    }

    public void Add(double time, SolitonFit? fit, double height, double? fixedStep)
    {
        if (_interval * _peakFrequency > 2 && IntervalFor(_peakFrequency, fixedStep) is var shorter && shorter < _interval)
        {
            _interval = shorter;
            _samples.Clear();
        }
        else if (_samples.Count == Capacity)
        {
            _samples.RemoveRange(0, Capacity / 4);
        }

        _samples.Add(new Sample(time, _interrupted ? null : fit, _peakFrequency, height));
        (_interrupted, _peakFrequency, NextTime) = (false, 0, time + _interval);
    }

    /// <summary>Doubles the interval if the wave has slowed down, and merges the samples in pairs to match.</summary>
    public void ThinOut(double time)
    {
        if (_interval * PeakFrequency(time / 2, time) >= 0.3 || 32 * _interval > time)
        {
            return;
        }

        Sample[] all = [.. _samples];
        _samples.Clear();
        for (int later = 1 + (all.Length % 2); later < all.Length; later += 2)
        {
            (Sample first, Sample second) = (all[later - 1], all[later]);
            double peak = Math.Max(first.PeakFrequency, second.PeakFrequency);
            _samples.Add(new(second.Time, first.Fit is null ? null : second.Fit, peak, second.Height));
        }

        _interval *= 2;
        NextTime = time + _interval;
    }

    public HistoryState Save() => new([.. _samples], _interval, NextTime, _peakFrequency, _interrupted);

    private static double IntervalFor(double frequency, double? fixedStep)
    {
        double unit = fixedStep ?? 1;
        double power = Math.Floor(Math.Log2(1.3 / (frequency * unit)));
        return unit * Math.Pow(2, fixedStep is null ? power : Math.Max(0, power));
    }

    private int CountUntil(double time)
    {
        (int low, int high) = (0, _samples.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _samples[middle].Time <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
