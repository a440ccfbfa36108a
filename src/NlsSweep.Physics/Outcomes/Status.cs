namespace NlsSweep.Physics.Outcomes;

/// <summary>How a simulation ended. Stores keep these numbers, so they never change.</summary>
public enum Status
{
    /// <summary>The limits are within their reported errors, and those within the tolerance.</summary>
    Steady = 0,

    /// <summary>It reached the time asked for.</summary>
    Finished = 1,

    /// <summary>It had not settled by the latest time allowed.</summary>
    Unsettled = 2,

    /// <summary>No soliton is left.</summary>
    Dispersed = 3,

    /// <summary>The solution blows up.</summary>
    Collapsed = 4,

    /// <summary>The grid or the step cannot carry the solution.</summary>
    Unresolved = 5,

    /// <summary>Anything else, such as no bound state at this ω.</summary>
    Failed = 6,
}
