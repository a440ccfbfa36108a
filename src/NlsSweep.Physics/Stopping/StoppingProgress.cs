namespace NlsSweep.Physics.Stopping;

/// <summary>What an <see cref="IStoppingRule"/> keeps between strides.</summary>
internal abstract record StoppingProgress;
