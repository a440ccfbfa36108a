using NlsSweep.Cluster.Simulations;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Coordination;

/// <summary>A sweep as scripts see it. They depend on these names, so add to them but never change them.</summary>
/// <param name="Name">Its name.</param>
/// <param name="State">running, paused, cancelled or done.</param>
/// <param name="Points">Its size, which grows while it is refined.</param>
/// <param name="Done">The points that have a result.</param>
/// <param name="InFlight">The simulations that silos hold.</param>
/// <param name="Counts">The points of each status.</param>
/// <param name="PointsPerSecond">The recent rate, while it is worked on.</param>
/// <param name="SecondsLeft">The time left at that rate.</param>
/// <param name="Updated">When its coordinator last saved its progress.</param>
/// <param name="Problem">What holds it up, if anything does.</param>
/// <param name="Numerics">The version of the numerics that computes it.</param>
/// <param name="Older">The points among those done whose results are of older numerics.</param>
/// <param name="Fates">The points of each fate.</param>
/// <param name="SolitonsOut">How many solitons they end with, or null if none has a final state.</param>
/// <param name="Running">The simulations that have been running for a while, the oldest first.</param>
internal sealed record SweepStatus(
    string Name,
    string State,
    long Points,
    long Done,
    int InFlight,
    IReadOnlyDictionary<string, long> Counts,
    double? PointsPerSecond,
    double? SecondsLeft,
    DateTime? Updated,
    string? Problem,
    int Numerics,
    long Older,
    IReadOnlyDictionary<string, long> Fates,
    long? SolitonsOut,
    IReadOnlyList<RunningPoint> Running)
{
    private static readonly TimeSpan Stale = TimeSpan.FromSeconds(20);

    /// <summary>A folder has no silos to ask. A run saves twice a second, so one that has fallen silent has been killed.</summary>
    public static SweepStatus OfRun(StoredSweep sweep) =>
        Of(sweep, hasSilos: true) is var status && sweep.State == SweepState.Running && status.Problem is not null
            ? status with { Problem = $"no run has saved anything since {status.Updated:u}; the same 'run' goes on from there" }
            : status;

    /// <summary>Stands for a folder whose store cannot be read, in a list of several.</summary>
    public static SweepStatus Unreadable(string name, string why)
    {
        Dictionary<string, long> none = [];
        return new(name, "unreadable", Points: 0, Done: 0, InFlight: 0, none, null, null, null, why, Numerics: 0, Older: 0, none, null, []);
    }

    public static SweepStatus Of(StoredSweep sweep, bool hasSilos)
    {
        SweepProgress progress = Bookmark.Of(sweep).Progress;
        DateTime? updated = progress.Time == default ? null : progress.Time;
        string? problem = sweep.State != SweepState.Running ? progress.Fault
            : !hasSilos && sweep.Numerics < NumericsVersion.Current ? "no silo of its version is running; any newer one will take it over"
            : !hasSilos ? "no silo of its version is running"
            : DateTime.UtcNow - updated > Stale ? $"nothing has been saved since {updated:u}; the silos' logs say why"
            : null;
        bool moves = sweep.State == SweepState.Running && problem is null;
        double? rate = moves && progress.Rate > 1e-6 ? progress.Rate : null;
        long points = Math.Max(sweep.Points, progress.Points);
        return new SweepStatus(
            sweep.Name,
            sweep.State.ToString().ToLowerInvariant(),
            points,
            progress.Tally.Done,
            moves ? progress.InFlight : 0,
            progress.Tally.Counts.OrderBy(count => count.Key).ToDictionary(count => count.Key.Word, count => count.Value),
            rate,
            (points - progress.Tally.Done) / rate,
            updated,
            problem,
            sweep.Numerics,
            progress.Tally.Older.Values.Sum(),
            progress.Tally.Fates.OrderBy(count => count.Key).ToDictionary(count => count.Key.Word, count => count.Value),
            progress.Tally.SolitonsOut,
            moves ? progress.Running : []);
    }
}
