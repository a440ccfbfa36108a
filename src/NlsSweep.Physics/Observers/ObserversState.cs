using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Observers;

/// <summary>All that an <see cref="ObserverSet"/> needs to go on.</summary>
internal sealed record ObserversState(ConservationSums Conservation, double? FadeTime, EncounterState? Encounter, Recording? Recording);
