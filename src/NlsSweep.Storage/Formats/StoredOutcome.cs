using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Outcome"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredOutcome(
    [property: Key("Status")] int Status,
    [property: Key("Reason")] string? Reason,
    [property: Key("Limits")] StoredLimits? Limits,
    [property: Key("EndTime")] double? EndTime,
    [property: Key("End")] StoredCoordinates? End,
    [property: Key("EndError")] double? EndError,
    [property: Key("PathError")] double? PathError,
    [property: Key("FadeTime")] double? FadeTime,
    [property: Key("Balance")] StoredBalance? Balance,
    [property: Key("Partition")] StoredPartition? Partition,
    [property: Key("Used")] StoredDiscretization? Used,
    [property: Key("Steps")] long Steps,
    [property: Key("Note")] string? Note,
    [property: Key("Residual")] double? Residual,
    [property: Key("Exact")] StoredExactLimits? Exact,
    [property: Key("Recording")] StoredRecording? Recording,
    [property: Key("Next")] StoredOutcome? Next,
    [property: Key("FinalState")] StoredFinalState? FinalState,
    [property: Key("Oscillation")] StoredOscillation? Oscillation,
    [property: Key("InitialMass")] double? InitialMass,
    [property: Key("Census")] StoredCensusReport? Census,
    [property: Key("TrappedMassError")] double? TrappedMassError,
    [property: Key("PartitionError")] StoredPartition? PartitionError,
    [property: Key("MeetingTime")] double? MeetingTime)
{
    public static StoredOutcome Of(Outcome outcome) => new(
        (int)outcome.Status,
        outcome.Reason,
        outcome.Limits is { } limits ? StoredLimits.Of(limits) : null,
        outcome.EndTime,
        outcome.End is { } end ? StoredCoordinates.Of(end) : null,
        outcome.EndError,
        outcome.PathError,
        outcome.FadeTime,
        outcome.Balance is { } balance ? StoredBalance.Of(balance) : null,
        outcome.Partition is { } partition ? StoredPartition.Of(partition) : null,
        outcome.Used is { } used ? StoredDiscretization.Of(used) : null,
        outcome.Steps,
        outcome.Note,
        outcome.Residual,
        outcome.Exact is { } exact ? StoredExactLimits.Of(exact) : null,
        outcome.Recording is { } recording ? StoredRecording.Of(recording) : null,
        outcome.Next is { } next ? Of(next) : null,
        outcome.FinalState is { } state ? StoredFinalState.Of(state) : null,
        outcome.Oscillation is { } oscillation ? StoredOscillation.Of(oscillation) : null,
        outcome.InitialMass,
        outcome.Census is { } census ? StoredCensusReport.Of(census) : null,
        outcome.TrappedMassError,
        outcome.PartitionError is { } errors ? StoredPartition.Of(errors) : null,
        outcome.MeetingTime);

    public Outcome Restore() => new((Status)Status, Reason)
    {
        Limits = Limits?.Restore(),
        EndTime = EndTime,
        End = End?.Restore(),
        EndError = EndError,
        PathError = PathError,
        FadeTime = FadeTime,
        Balance = Balance?.Restore(),
        Partition = Partition?.Restore(),
        Used = Used?.Restore(),
        Steps = Steps,
        Note = Note,
        Residual = Residual,
        Exact = Exact?.Restore(),
        Recording = Recording?.Restore(),
        Next = Next?.Restore(),
        FinalState = FinalState?.Restore(),
        Oscillation = Oscillation?.Restore(),
        InitialMass = InitialMass,
        Census = Census?.Restore(),
        TrappedMassError = TrappedMassError,
        PartitionError = PartitionError?.Restore(),
        MeetingTime = MeetingTime,
    };
}
