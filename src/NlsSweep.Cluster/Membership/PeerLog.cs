using NlsSweep.Storage.Databases;

namespace NlsSweep.Cluster.Membership;

/// <summary>Tells a silo's log when another silo joins, leaves or dies.</summary>
internal sealed class PeerLog(MembershipTable table, SiloAddress self, Action<string> log)
{
    /// <summary>It says nothing of those that came or went before it began.</summary>
    public async Task WatchAsync(IClusterMembershipService membership, CancellationToken stop)
    {
        HashSet<SiloAddress> peers = [.. ActiveIn(membership.CurrentSnapshot)];
        try
        {
            await foreach (ClusterMembershipSnapshot snapshot in membership.MembershipUpdates.WithCancellation(stop))
            {
                foreach (SiloAddress gone in peers.Where(peer => snapshot.GetSiloStatus(peer) == SiloStatus.Dead).ToArray())
                {
                    peers.Remove(gone);
                    log(await FarewellAsync(gone));
                }

                foreach (SiloAddress joined in ActiveIn(snapshot).Where(peers.Add))
                {
                    log($"The silo at {joined.Endpoint} has joined.");
                }
            }
        }
        catch (Exception error) when (error is OperationCanceledException or StoreException)
        {
            // This silo is stopping.
        }
    }

    private IEnumerable<SiloAddress> ActiveIn(ClusterMembershipSnapshot snapshot) =>
        from member in snapshot.Members.Values
        where member.Status == SiloStatus.Active && !member.SiloAddress.Equals(self)
        select member.SiloAddress;

    /// <summary>One that leaves in good order signs its own row as dead. Its steps on the way there may not be seen from here.</summary>
    private async Task<string> FarewellAsync(SiloAddress silo)
    {
        MembershipEntry? entry = (await table.ReadRow(silo)).TryGet(silo)?.Item1;
        return entry?.SuspectTimes?.Any(vote => vote.Item1.Equals(silo)) == true
            ? $"The silo at {silo.Endpoint} has left."
            : $"The silo at {silo.Endpoint}{(entry is null ? "" : $" on {entry.HostName}")} is dead: it stopped answering. "
                + "Its simulations go on from their checkpoints. Start it again.";
    }
}
