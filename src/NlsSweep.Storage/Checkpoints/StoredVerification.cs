using MessagePack;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="VerificationState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredVerification(
    [property: Key("Plan")] StoredPassPlan Plan,
    [property: Key("Previous")] StoredOutcome? Previous,
    [property: Key("Passes")] int Passes,
    [property: Key("Users")] StoredOutcome? UsersPass,
    [property: Key("UsersExcess")] StoredExcess UsersExcess)
{
    public static StoredVerification Of(VerificationState state) => new(
        StoredPassPlan.Of(state.Plan),
        state.Previous is { } previous ? StoredOutcome.Of(previous) : null,
        state.Passes,
        state.UsersPass is { } users ? StoredOutcome.Of(users) : null,
        StoredExcess.Of(state.UsersExcess));

    public VerificationState Restore() => new(Plan.Restore())
    {
        Previous = Previous?.Restore(),
        Passes = Passes,
        UsersPass = UsersPass?.Restore(),
        UsersExcess = UsersExcess.Restore(),
    };
}
