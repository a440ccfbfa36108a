namespace NlsSweep.Fixtures;

/// <summary>The ways to end a process, by their POSIX numbers.</summary>
public enum Signal
{
    Interrupt = 2,
    Kill = 9,
    Terminate = 15,

    // These two are Linux's numbers.
    Continue = 18,
    Stop = 19,
}
