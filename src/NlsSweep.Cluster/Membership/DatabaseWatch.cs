using NlsSweep.Storage.Databases;

namespace NlsSweep.Cluster.Membership;

/// <summary>Tells a client what keeps the silos from writing. Reads still work on a full disk, so it would not notice by itself.</summary>
internal sealed class DatabaseWatch(IDatabase database, Action<string> tell)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly MembershipTable _table = new(database);
    private string? _trouble;

    /// <summary>Looks once, and tells if the trouble has begun, changed or ended.</summary>
    public async Task LookAsync()
    {
        try
        {
            string? trouble = await _table.TroubleAsync();
            if (trouble != _trouble)
            {
                _trouble = trouble;
                tell(trouble is null ? "The silos can write to the database again." : $"{trouble} The silos wait for it; nothing is lost.");
            }
        }
        catch (Exception error) when (error is StoreException or ObjectDisposedException)
        {
            // The client's own calls tell of a database that cannot even be read.
        }
    }

    /// <summary>Goes on looking until it is told to stop.</summary>
    public async Task FollowAsync(CancellationToken stop)
    {
        using var timer = new PeriodicTimer(Interval);
        await using CancellationTokenRegistration ending = stop.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            await LookAsync();
        }
    }
}
