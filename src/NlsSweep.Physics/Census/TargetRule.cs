namespace NlsSweep.Physics.Census;

/// <summary>How a pass chooses the part to follow. Checkpoints keep these numbers.</summary>
internal enum TargetRule
{
    /// <summary>The heaviest.</summary>
    Heaviest = 0,

    /// <summary>The one most like the typed soliton that it starts on.</summary>
    Typed = 1,

    /// <summary>One that an earlier run has found.</summary>
    Found = 2,

    /// <summary>None. The pass stays with the potential, and weighs what leaves it on each side.</summary>
    Weighing = 3,

    /// <summary>One that came out heavier than the part which an earlier run took for the heaviest.</summary>
    Heavier = 4,
}
