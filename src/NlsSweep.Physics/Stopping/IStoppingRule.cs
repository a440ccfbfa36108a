using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Stopping;

/// <summary>Decides when a pass ends, and how.</summary>
internal interface IStoppingRule
{
    /// <summary>The next time at which it must see the wave.</summary>
    double NextTime { get; }

    /// <summary>Whether it ended the pass only so that it can start again in a larger box. The outcome then means nothing.</summary>
    bool AsksToRestart => false;

    /// <summary>The outcome after a stride, in the launch frame, or null to go on.</summary>
    /// <param name="wave">The wave.</param>
    /// <param name="isDue">Whether the stride ended at <see cref="NextTime"/>.</param>
    /// <param name="isAskedToWait">Whether an observer would like the run to go on.</param>
    Outcome? Judge(Propagator wave, bool isDue, bool isAskedToWait);

    /// <summary>The outcome for a wave that is zero, and so cannot be stepped.</summary>
    Outcome JudgeEmpty(Propagator wave);

    /// <summary>The limits as they looked at an earlier time, without errors; or null if there were none.</summary>
    Limits? LimitsAt(double time) => null;

    StoppingProgress? Save() => null;
}
