using MessagePack;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="PropagatorState"/>, with its clock, its step and its grid's state.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredPropagator(
    [property: Key("Time")] double Time,
    [property: Key("Steps")] long Steps,
    [property: Key("Dt")] double Dt,
    [property: Key("WantedStep")] double WantedStep,
    [property: Key("StepExcess")] double StepExcess,
    [property: Key("FocusingRate")] double FocusingRate,
    [property: Key("Interior")] double Interior,
    [property: Key("CoarsenAfter")] double CoarsenAfter,
    [property: Key("WorstTail")] double WorstTail,
    [property: Key("GridExcess")] StoredExcess GridExcess,
    [property: Key("ZoomedAt")] double ZoomedAt,
    [property: Key("Held")] double Held,
    [property: Key("Method")] StoredMethod Method)
{
    public static StoredPropagator Of(PropagatorState state) => new(
        state.Clock.Time,
        state.Clock.Steps,
        state.Clock.Dt,
        state.Step.Wanted,
        state.Step.Excess,
        state.Step.FocusingRate,
        state.Grid.Interior,
        state.Grid.CoarsenAfter,
        state.Grid.WorstTail,
        StoredExcess.Of(state.Grid.Excess),
        state.Grid.ZoomedAt,
        state.Grid.Held,
        StoredMethod.Of(state.Method));

    public PropagatorState Restore() => new(
        new Clock(Time, Steps, Dt),
        new StepController(WantedStep, StepExcess, FocusingRate),
        new GridState(Interior, CoarsenAfter, WorstTail, GridExcess.Restore(), ZoomedAt, Held),
        Method.Restore());
}
