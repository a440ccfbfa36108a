using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Stopping;

/// <summary>Stops at a given time.</summary>
internal sealed class TimedRule(double end) : IStoppingRule
{
    public double NextTime => end;

    public Outcome? Judge(Propagator wave, bool isDue, bool isAskedToWait) => isDue ? Finished(wave) : null;

    public Outcome JudgeEmpty(Propagator wave)
    {
        wave.SkipTo(end);
        return Finished(wave);
    }

    private static Outcome Finished(Propagator wave) =>
        new(Status.Finished) { Note = wave.Coordinates is null ? "no soliton can be told from the radiation at the end" : null };
}
