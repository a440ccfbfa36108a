using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Physics.Simulations;

/// <summary>The pass that a <see cref="Verification"/> has planned next, and what the earlier ones found.</summary>
internal sealed record VerificationState(PassPlan Plan)
{
    /// <summary>The last pass on automatic settings.</summary>
    public Outcome? Previous { get; init; }

    /// <summary>How many of those there have been.</summary>
    public int Passes { get; init; }

    /// <summary>The pass with the user's own settings, if they fixed any.</summary>
    public Outcome? UsersPass { get; init; }

    public ErrorExcess UsersExcess { get; init; }
}
