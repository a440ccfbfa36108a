using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Observers;

/// <summary>Finds when the wave's peak frequency first falls to a quarter. Two passes in which a wave disperses must agree on it.</summary>
internal sealed class FadeTimer(double initialFrequency, double? saved) : IObserver
{
    public double? FadeTime { get; private set; } = saved;

    public void Observe(Propagator wave, StrideReport stride)
    {
        if (FadeTime is null && Math.Log(4 * wave.PeakFrequency / initialFrequency) is < 0 and var overshoot)
        {
            FadeTime = stride.FocusingRate < 0 ? wave.Time - Math.Min(stride.Duration, overshoot / stride.FocusingRate) : wave.Time;
        }
    }

    public Outcome Report(Outcome outcome, Propagator wave) => outcome with { FadeTime = FadeTime };
}
