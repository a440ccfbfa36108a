namespace NlsSweep.Storage;

/// <summary>Whether a sweep is to be worked on. Stores keep these names, so they never change.</summary>
internal enum SweepState
{
    Running,
    Paused,
    Cancelled,

    /// <summary>Every point has a result.</summary>
    Done,
}
