namespace NlsSweep.Physics.Outcomes;

/// <summary>Ends a simulation from deep inside it, with a status and a reason for the user. It never leaves the simulation.</summary>
internal sealed class OutcomeException(Status status, string reason) : Exception(reason)
{
    public Status Status { get; } = status;
}
