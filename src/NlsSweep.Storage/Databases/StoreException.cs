namespace NlsSweep.Storage.Databases;

/// <summary>The store cannot be opened, read or written. The message is for the user, and says what to do.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Whether the same call may work later, as after an outage or once a disk has room.</summary>
    public bool MayPass { get; init; }
}
