namespace NlsSweep.Storage.Postgres;

/// <summary>No byte has moved for as long as a statement was allowed, and the server has been asked to cancel it.</summary>
internal sealed class UnansweredException(bool isSilent, Exception cause) : TimeoutException("it does not answer", cause)
{
    /// <summary>Whether the cancellation went unanswered too. If not, the connection is sound and the statement was only slow.</summary>
    public bool IsSilent => isSilent;
}
