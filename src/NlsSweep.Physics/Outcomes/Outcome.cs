namespace NlsSweep.Physics.Outcomes;

/// <summary>What one simulation found. A part that does not exist is null.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Reason">Why, unless it is steady or finished.</param>
public sealed record Outcome(Status Status, string? Reason = null)
{
    /// <summary>The steady state, or the best estimate of it.</summary>
    public Limits? Limits { get; init; }

    /// <summary>Every soliton that the wave ends with, and the radiation. A timed run has none, and nor has one that broke down.</summary>
    public FinalState? FinalState { get; init; }

    /// <summary>The lasting oscillation that keeps the soliton from being steady.</summary>
    public Oscillation? Oscillation { get; init; }

    /// <summary>∫|u|² at time zero, over all the typed solitons.</summary>
    public double? InitialMass { get; init; }

    /// <summary>The same, less what the equation's loss has taken.</summary>
    internal double? RemainingMass => InitialMass - (Balance?.LostMass ?? 0);

    /// <summary>When the run ended.</summary>
    public double? EndTime { get; init; }

    /// <summary>The soliton then.</summary>
    public CollectiveCoordinates? End { get; init; }

    /// <summary>The estimated error of <see cref="End"/>, for a timed run that was checked against another.</summary>
    public double? EndError { get; init; }

    /// <summary>The part of that error which is in v and ∫v dt. A moving frame magnifies it in γ.</summary>
    internal double? PathError { get; init; }

    /// <summary>When the wave's peak frequency first fell to a quarter of what it began with.</summary>
    internal double? FadeTime { get; init; }

    /// <summary>Where the mass went, and how well mass and energy were conserved.</summary>
    public Balance? Balance { get; init; }

    /// <summary>With a potential, where the mass goes in the end. For a timed run it is where the mass is at the end time.</summary>
    public Partition? Partition { get; init; }

    /// <summary>The error of each of those masses, unless the run broke down or was not checked.</summary>
    public Partition? PartitionError { get; init; }

    /// <summary>When the soliton last met the potential, or null if the masses by side have no meaning.</summary>
    internal double? MeetingTime { get; init; }

    /// <summary>The grid and the step.</summary>
    public Discretization? Used { get; init; }

    /// <summary>The steps taken, those of the runs that measured the error included.</summary>
    public long Steps { get; init; }

    /// <summary>What a reader of the numbers should know although nothing went wrong.</summary>
    public string? Note { get; init; }

    /// <summary>The largest of the orthogonality conditions at the end, for a method that does not solve them.</summary>
    public double? Residual { get; init; }

    /// <summary>The exact limits, if they were asked for.</summary>
    public ExactLimits? Exact { get; init; }

    internal Recording? Recording { get; init; }

    /// <summary>What a pass saw of all the solitons. The simulation's outcome has <see cref="FinalState"/> in its place.</summary>
    internal CensusReport? Census { get; init; }

    /// <summary>The error of the soliton's mass, if that was weighed as a trapped state and does not follow from ω.</summary>
    internal double? TrappedMassError { get; init; }

    /// <summary>The outcome for the problem's next soliton, if it has another.</summary>
    public Outcome? Next { get; init; }

    /// <summary>This outcome and those of the later solitons.</summary>
    internal IEnumerable<Outcome> EachSoliton()
    {
        for (Outcome? outcome = this; outcome is not null; outcome = outcome.Next)
        {
            yield return outcome;
        }
    }

    internal Outcome WithoutRecordings() => this with { Recording = null, Next = Next?.WithoutRecordings() };
}
