using MessagePack;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="SimulationState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredSimulation(
    [property: Key("Finished")] StoredRun[] Finished,
    [property: Key("Verification")] StoredVerification? Verification,
    [property: Key("Pass")] StoredPass? Pass,
    [property: Key("EarlierSteps")] long EarlierSteps,
    [property: Key("NeedsWholeBox")] bool NeedsWholeBox)
{
    public static StoredSimulation Of(SimulationState state) => new(
        Array.ConvertAll(state.Finished, StoredRun.Of),
        state.Verification is { } verification ? StoredVerification.Of(verification) : null,
        state.Pass is { } pass ? StoredPass.Of(pass) : null,
        state.EarlierSteps,
        state.NeedsWholeBox);

    public SimulationState Restore() =>
        new(Array.ConvertAll(Finished, run => run.Restore()), Verification?.Restore(), Pass?.Restore(), EarlierSteps)
        {
            NeedsWholeBox = NeedsWholeBox,
        };
}
