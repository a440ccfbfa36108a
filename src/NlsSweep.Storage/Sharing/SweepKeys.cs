using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage.Sharing;

/// <summary>Works out the keys that versions of sweeps use. The store keeps no list of them: they follow from the files.</summary>
/// <param name="store">The store.</param>
/// <param name="versions">The versions in it.</param>
internal sealed class SweepKeys(SweepStore store, IReadOnlyList<StoredSweep> versions)
{
    /// <summary>Going through this many places takes about a minute.</summary>
    public const long MostPlaces = 10_000_000;

    private readonly int _newestNumerics = versions.Select(version => version.Numerics).Append(NumericsVersion.Current).Max();

    /// <summary>How many points it has worked out, which is what its time goes into.</summary>
    public long PointsSeen { get; private set; }

    /// <exception cref="StoreException">The file cannot be read, or a later release may have read it otherwise.</exception>
    public async Task<SweepPlan> PlanAsync(StoredSweep version) => version.Release > Releases.Current
        ? throw new StoreException($"It was stored by release {version.Release}, and this is {Releases.Current}.")
        : await store.Sweeps.PlanAsync(version.Id);

    /// <summary>The places of a version's points. A refined sweep's come round by round, as far as its results decide them.</summary>
    /// <param name="plan">The version.</param>
    /// <param name="mayGoOn">Whether it may be refined further. Any place in its finest grid may then become a point.</param>
    /// <exception cref="StoreException">That grid is too large to go through.</exception>
    public async Task<IEnumerable<long>> PlacesAsync(SweepPlan plan, bool mayGoOn)
    {
        IEnumerable<long> grid = Enumerable.Sequence(0, plan.Grid.Count - 1, 1);
        if (plan.Refinement is null)
        {
            return grid;
        }

        var refinement = new Refinement(plan);
        List<long> chosen = [.. refinement.Round];
        while (refinement.Round is [_, ..] round && await store.ScanAsync(plan, round).ToArrayAsync() is ResultRow[] rows
            && rows.Length == round.Length)
        {
            refinement.Advance(rows);
            chosen.AddRange(refinement.Round);
        }

        PointsSeen += chosen.Count;
        return mayGoOn ? chosen.Concat(grid.Select(place => plan.Grid.Count <= MostPlaces ? place : throw TooFine())) : chosen;

        StoreException TooFine() => new($"It is refined, and until it ends it may choose any of {plan.Grid.Count:N0} points.");
    }

    /// <summary>
    /// The keys of these places under all the numerics that the version can meet: the older, whose results it keeps, and the newer, which
    /// may take it over.
    /// </summary>
    public IEnumerable<ProblemKey> At(SweepPlan plan, IEnumerable<long> places)
    {
        foreach (long place in places)
        {
            PointsSeen++;
            if (plan[place] is Point.Valid point)
            {
                for (int numerics = Math.Min(plan.Version.OldestNumerics, plan.Numerics); numerics <= _newestNumerics; numerics++)
                {
                    yield return numerics == plan.Numerics ? point.Key : point.KeyIn(numerics);
                }
            }
        }
    }

    /// <summary>Takes out of a set every key that a version uses or may come to use, and stops as soon as the set is empty.</summary>
    /// <param name="keys">The set.</param>
    /// <param name="version">The version.</param>
    /// <param name="mayGoOn">Whether it is current and unfinished.</param>
    /// <exception cref="StoreException">There is no telling which keys those are.</exception>
    public async Task StrikeOutAsync(HashSet<ProblemKey> keys, StoredSweep version, bool mayGoOn)
    {
        if (keys.Count == 0)
        {
            return;
        }

        try
        {
            SweepPlan plan = await PlanAsync(version);
            foreach (ProblemKey key in At(plan, await PlacesAsync(plan, mayGoOn)))
            {
                if (keys.Remove(key) && keys.Count == 0)
                {
                    return;
                }
            }
        }
        catch (StoreException error) when (!error.MayPass)
        {
            throw new StoreException($"There is no telling which points {version.Name} uses. {error.Message}", error);
        }
    }
}
