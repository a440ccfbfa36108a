using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Working;

/// <summary>What the store knows of some simulations that are about to start, by their points' keys.</summary>
/// <param name="Tries">How often each has been begun since it last got anywhere. Only a cluster counts this.</param>
/// <param name="Saved">Those that have a checkpoint.</param>
/// <param name="SavedByOlder">Those that have one of older numerics. Going on from it would give the numbers of neither version.</param>
internal sealed record EarlierAttempts(Dictionary<ProblemKey, int> Tries, HashSet<ProblemKey> Saved, HashSet<ProblemKey> SavedByOlder)
{
    /// <summary>Notes another try of each point, and looks for its checkpoints.</summary>
    public static async Task<EarlierAttempts> BeginAsync(SiloWorker silo, SweepPlan plan, Point.Valid[] points)
    {
        AttemptTable attempts = silo.Store.Attempts;
        ProblemKey[] keys = Array.ConvertAll(points, point => point.Key);
        Dictionary<ProblemKey, ProblemKey> byOlderKey =
            plan.OlderNumerics.SelectMany(numerics => points.Select(point => (point.KeyIn(numerics), point.Key))).ToDictionary();
        Task<HashSet<ProblemKey>> looking = attempts.WithCheckpointsAsync([.. keys, .. byOlderKey.Keys]);
        Dictionary<ProblemKey, int> tries = silo.Options.IsShared ? await attempts.BeginAsync(keys) : [];
        HashSet<ProblemKey> found = await looking;
        return new EarlierAttempts(
            tries, [.. keys.Where(found.Contains)], [.. byOlderKey.Keys.Where(found.Contains).Select(key => byOlderKey[key])]);
    }
}
