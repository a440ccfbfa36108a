namespace NlsSweep.Cluster;

/// <summary>A silo or a client cannot join the cluster. The message is for the user, and says what to do.</summary>
internal sealed class ClusterException(string message, Exception? cause = null) : Exception(message, cause);
