using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>A checkpoint: with the problem, it gives a simulation that goes on bit for bit as the saved one would have.</summary>
/// <param name="Finished">The outcomes of the problem's earlier solitons. The rest is about the next one.</param>
/// <param name="Verification">The pass that is due, and what the earlier ones found.</param>
/// <param name="Pass">That pass's progress, or null if it has not begun.</param>
/// <param name="EarlierSteps">The steps of the earlier passes.</param>
internal sealed record SimulationState(Outcome[] Finished, VerificationState? Verification, PassState? Pass, long EarlierSteps)
{
    /// <summary>About how large its fields are, in bytes.</summary>
    public double Bytes()
    {
        double method = Pass?.Wave.Method.CountValues() ?? 0;
        Outcome?[] earlier = [Verification?.Previous, Verification?.Users, .. Finished];
        Recording?[] recordings = [Pass?.Observers.Recording, .. earlier.Select(outcome => outcome?.Recording)];
        double recorded = recordings.OfType<Recording>()
            .Sum(recording => (25.0 * recording.Trajectory.Length) + recording.Fields.Sum(field => 3.0 * field.Re.Length));
        return sizeof(double) * (method + recorded);
    }
}
