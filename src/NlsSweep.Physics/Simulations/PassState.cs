using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Records;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Simulations;

/// <summary>All that a <see cref="Pass"/> needs to go on exactly as if it had never stopped.</summary>
internal sealed record PassState(
    double Time,
    long Steps,
    double NextVerdict,
    double? FadeTime,
    Pace Pace,
    Ledger Ledger,
    GridControl.Memory Grid,
    History.Memory History,
    Recording? Recording,
    Encounter.Memory? Encounter,
    MethodState Method);
