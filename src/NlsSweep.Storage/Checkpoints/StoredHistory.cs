using MessagePack;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.SteadyState;
using NlsSweep.Physics.Stopping;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="SteadyStateProgress"/> and its <see cref="HistoryState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredHistory(
    [property: Key("Samples")] StoredHistory.Entry[] Samples,
    [property: Key("Interval")] double Interval,
    [property: Key("NextTime")] double NextTime,
    [property: Key("PeakFrequency")] double PeakFrequency,
    [property: Key("Interrupted")] bool Interrupted,
    [property: Key("NextVerdict")] double NextVerdict)
{
    public static StoredHistory Of(SteadyStateProgress progress) => new(
        Array.ConvertAll(progress.History.Samples, Entry.Of),
        progress.History.Interval,
        progress.History.NextTime,
        progress.History.PeakFrequency,
        progress.History.Interrupted,
        progress.NextVerdict);

    public SteadyStateProgress Restore() => new(
        new HistoryState(Array.ConvertAll(Samples, sample => sample.Restore()), Interval, NextTime, PeakFrequency, Interrupted),
        NextVerdict);

    /// <summary>The stored form of <see cref="Sample"/>. There are thousands, so its keys are numbers.</summary>
    [MessagePackObject(AllowPrivate = true)]
    internal sealed record Entry(
        [property: Key(0)] double Time,
        [property: Key(1)] StoredSoliton? Soliton,
        [property: Key(2)] double Radiation,
        [property: Key(3)] double PeakFrequency,
        [property: Key(4)] double Height)
    {
        public static Entry Of(Sample sample) => new(
            sample.Time,
            sample.Fit is { } fit ? StoredSoliton.Of(fit.Soliton) : null,
            sample.Fit?.Radiation ?? 0,
            sample.PeakFrequency,
            sample.Height);

        public Sample Restore() =>
            new(Time, Soliton is { } soliton ? new SolitonFit(soliton.Restore(), Radiation) : null, PeakFrequency, Height);
    }
}
