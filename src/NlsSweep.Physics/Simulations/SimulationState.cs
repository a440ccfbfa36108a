using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>A checkpoint: with the problem, it gives a simulation that goes on bit for bit as the saved one would have.</summary>
/// <param name="Finished">The earlier runs, from which the next one follows. The rest is about that one.</param>
/// <param name="Verification">The pass that is due, and what the earlier ones found.</param>
/// <param name="Pass">That pass's progress, or null if it has not begun.</param>
/// <param name="EarlierSteps">The steps of the earlier passes.</param>
internal sealed record SimulationState(FinishedRun[] Finished, VerificationState? Verification, PassState? Pass, long EarlierSteps)
{
    /// <summary>Whether a pass of this run has proved too much for a small box, so that no later one tries that.</summary>
    public bool NeedsWholeBox { get; init; }

    /// <summary>About how large the recordings of these outcomes are, in bytes.</summary>
    public static double BytesOf(IEnumerable<Outcome?> outcomes) => BytesOf(outcomes.Select(outcome => outcome?.Recording));

    /// <summary>About how large its fields are, in bytes.</summary>
    public double Bytes() => (sizeof(double) * (Pass?.Wave.Method.CountValues() ?? 0))
        + BytesOf([Verification?.Previous, Verification?.UsersPass, .. Finished.Select(run => run.Outcome)])
        + BytesOf([Pass?.Observers.Recording]);

    private static double BytesOf(IEnumerable<Recording?> recordings) => sizeof(double) * recordings.OfType<Recording>()
        .Sum(recording => (25.0 * recording.Trajectory.Length) + recording.Fields.Sum(field => 3.0 * field.Re.Length));
}
