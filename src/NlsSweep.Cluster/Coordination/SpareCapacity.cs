namespace NlsSweep.Cluster.Coordination;

/// <summary>What a silo can take on.</summary>
/// <param name="Simulations">How many more it wants.</param>
/// <param name="FreeBytes">The memory that is left for them.</param>
/// <param name="AllBytes">The memory that it has when it holds none.</param>
[GenerateSerializer, Immutable]
internal readonly record struct SpareCapacity(int Simulations, double FreeBytes, double AllBytes);
