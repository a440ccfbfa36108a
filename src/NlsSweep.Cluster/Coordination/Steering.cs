namespace NlsSweep.Cluster.Coordination;

/// <summary>What a user can do to a sweep.</summary>
internal enum Steering
{
    /// <summary>Checkpoint what runs, and start nothing more.</summary>
    Pause,

    /// <summary>Go on after a pause or a cancellation.</summary>
    Resume,

    /// <summary>Stop as for a pause, and let those who wait for the sweep go.</summary>
    Cancel,

    /// <summary>Compute the failed and unresolved points again.</summary>
    Retry,
}
