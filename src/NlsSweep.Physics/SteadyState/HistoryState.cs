namespace NlsSweep.Physics.SteadyState;

/// <summary>All that a <see cref="History"/> needs to go on.</summary>
/// <param name="Samples">Its samples.</param>
/// <param name="Interval">The time between them.</param>
/// <param name="NextTime">When the next is due.</param>
/// <param name="PeakFrequency">The highest peak frequency since the last.</param>
/// <param name="Interrupted">Whether the soliton has been lost since then.</param>
internal sealed record HistoryState(Sample[] Samples, double Interval, double NextTime, double PeakFrequency, bool Interrupted);
