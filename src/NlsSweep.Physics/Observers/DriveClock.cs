using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Observers;

/// <summary>Ends a stride at each of a drive's switches, and tells when the drive is over.</summary>
internal sealed class DriveClock(Drive drive) : IObserver
{
    private double _time;

    public double NextTime => drive.NextSwitch(_time);

    /// <summary>When the drive ended, or null while it lasts.</summary>
    public double? EndedAt => drive.Lasts(_time) ? null : Math.Max(0, drive.End);

    public void Attach(Propagator wave) => _time = wave.Time;

    public void Observe(Propagator wave, StrideReport stride) => _time = wave.Time;

    public Outcome Report(Outcome outcome, Propagator wave) => outcome;
}
