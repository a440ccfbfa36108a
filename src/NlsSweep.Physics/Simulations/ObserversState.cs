using NlsSweep.Physics.Census;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>All that an <see cref="ObserverSet"/> needs to go on.</summary>
internal sealed record ObserversState(
    ConservationSums Conservation,
    double? FadeTime,
    EncounterState? Encounter,
    CensusState? Census,
    TrappedProgress? Trapped,
    LedgerState? Ledger,
    Recording? Recording,
    double CornerError);
