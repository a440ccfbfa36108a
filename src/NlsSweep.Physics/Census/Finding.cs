using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Census;

/// <summary>What an <see cref="IPartFinder"/> sees at one time. Its functions are good only until the wave moves on.</summary>
/// <param name="Parts">The parts that hold at least about half the smallest mass of interest.</param>
/// <param name="IsComplete">Whether the rest of the wave can hold no other.</param>
internal sealed record Finding(Part[] Parts, bool IsComplete)
{
    /// <summary>Gives a part its limits, if the finder can.</summary>
    public Func<Part, Part> Measure { get; init; } = part => part;

    /// <summary>Whether measuring a part later would give better limits.</summary>
    public Predicate<Part> IsPremature { get; init; } = _ => false;
}
