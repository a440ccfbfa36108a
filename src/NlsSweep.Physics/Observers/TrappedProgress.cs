namespace NlsSweep.Physics.Observers;

/// <summary>What a <see cref="TrappedStateTracker"/> keeps between strides, while the soliton is in the zone.</summary>
/// <param name="Entered">When it came in.</param>
internal sealed record TrappedProgress(double Entered)
{
    /// <summary>When it had stayed long enough to be measured as a trapped state, if it has.</summary>
    public double? Since { get; init; }

    /// <summary>Its frequency at the last stride.</summary>
    public double Omega { get; init; }

    /// <summary>Its phase then, counted on from the start without jumps.</summary>
    public double Phase { get; init; }

    /// <summary>Its mass then.</summary>
    public double Mass { get; init; }

    /// <summary>The least and the most mass in the present span of time, and in the one before it.</summary>
    public double[] MassRange { get; init; } = [];

    /// <summary>When the present span ends.</summary>
    public double SpanEnd { get; init; }
}
