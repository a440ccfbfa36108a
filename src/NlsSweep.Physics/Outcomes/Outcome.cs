namespace NlsSweep.Physics.Outcomes;

/// <summary>What one simulation found. A part that does not exist is null.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Reason">Why, unless it is steady or finished.</param>
internal sealed record Outcome(Status Status, string? Reason = null)
{
    public Limits? Limits { get; init; }

    public double? EndTime { get; init; }

    public CollectiveCoordinates? End { get; init; }

    /// <summary>The estimated error of <see cref="End"/>, for a timed run that was checked against another.</summary>
    public double? EndError { get; init; }

    /// <summary>When the wave's peak frequency first fell to a quarter of what it began with.</summary>
    public double? FadeTime { get; init; }

    public Balance? Balance { get; init; }

    public Discretization? Used { get; init; }

    /// <summary>The steps taken, those of the runs that measured the error included.</summary>
    public long Steps { get; init; }

    /// <summary>What a reader of the numbers should know although nothing went wrong.</summary>
    public string? Note { get; init; }
}
