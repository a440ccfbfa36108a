namespace NlsSweep.Cluster.Coordination;

/// <summary>How a sweep stands.</summary>
/// <param name="Tally">The points that have a result.</param>
/// <param name="Reached">How many points the coordinator has looked at.</param>
/// <param name="Notices">The notices that the watcher has not yet had.</param>
/// <param name="Ended">Whether nothing runs any more, because all is done or because the sweep was stopped.</param>
/// <param name="Fault">What stopped it, if that was not the user.</param>
[GenerateSerializer, Immutable]
internal sealed record SweepProgress(Tally Tally, long Reached, Notice[] Notices, bool Ended, string? Fault);
