using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Simulations;

/// <summary>All that a <see cref="Pass"/> needs to go on exactly as if it had never stopped.</summary>
internal sealed record PassState(
    double Time,
    long Steps,
    double NextVerdict,
    double? FadeTime,
    StepController StepController,
    Ledger Ledger,
    GridControl.Memory Grid,
    History.Memory History,
    Recording? Recording,
    PotentialEncounter.Memory? PotentialEncounter,
    MethodState Method);
