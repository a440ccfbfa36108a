using MessagePack;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="FinishedRun"/> and its <see cref="RunPlan"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredRun(
    [property: Key("Members")] int[] Members,
    [property: Key("Row")] int? Row,
    [property: Key("Target")] StoredTarget Target,
    [property: Key("Outcome")] StoredOutcome Outcome)
{
    public static StoredRun Of(FinishedRun run) =>
        new(run.Plan.Members, run.Plan.Row, StoredTarget.Of(run.Plan.Target), StoredOutcome.Of(run.Outcome));

    public FinishedRun Restore() => new(new RunPlan(Members, Row, Target.Restore()), Outcome.Restore());
}
