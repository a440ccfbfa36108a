namespace NlsSweep.Physics.Costs;

/// <summary>What a solver's time goes to. Stores keep costs in this order, so add to the end.</summary>
internal enum Phase
{
    Fft,
    Nonlinear,
    Decomposition,
    LinearSolve,
    Checkpoint,

    /// <summary>Setting up, the monitors, the layer, regridding and the fit.</summary>
    Other,
}
