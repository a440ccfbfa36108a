namespace NlsSweep.Physics.Methods;

/// <summary>All that an <see cref="IMethod"/> needs to go on.</summary>
internal abstract record MethodState
{
    /// <summary>The number of values in its fields.</summary>
    public abstract double CountValues();
}
