using System.Collections.Concurrent;
using System.Data.Common;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Settings;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Storage;

/// <summary>Every version of the sweeps in a store: their files, their states and their coordinators' bookmarks.</summary>
/// <remarks>
/// A version stays until its sweep is deleted, and <c>turn</c> says which of a name is the current one. Those that release 0.1 stored
/// have no row in <c>sweep_versions</c>.
/// </remarks>
internal sealed class SweepTable(IDatabase database)
{
    private const string Joined = "sweeps AS s LEFT JOIN sweep_versions USING (id)";
    private const string Select = $"""
        SELECT id, coalesce(sequence, turn) AS place, coalesce(oldest_numerics, numerics), coalesce(recomputes, 0),
            name, coalesce(release, '0.1'), numerics, points, state, epoch, bookmark FROM {Joined}
        """;

    private const string IsCurrent = "turn = (SELECT max(turn) FROM sweeps WHERE name = s.name)";
    private const string NextTurn = SweepCounter.NextTurn;

    private readonly ConcurrentDictionary<Guid, SweepPlan> _plans = [];

    /// <summary>
    /// Makes a plan the current version of its name, and cancels the one before if that is unfinished. If the current version has this
    /// file and these numerics already, it stays, and is revived if it was cancelled.
    /// </summary>
    /// <param name="plan">The sweep.</param>
    /// <param name="recompute">Whether to compute again the points that have only a result of older numerics.</param>
    public async Task<Guid> AddAsync(SweepPlan plan, bool recompute = false)
    {
        (Guid id, StoredSweep? same) = await IdentifyAsync(plan, recompute);
        if (same is not null)
        {
            await database.WriteAsync(SweepCounter.Count, new(
                $"""
                UPDATE sweeps AS s SET turn = {NextTurn}, state = CASE state WHEN 'Cancelled' THEN 'Running' ELSE state END
                WHERE id = $1 AND name = $2 AND {IsCurrent}
                """,
                Bytes(id), plan.Name));
        }
        else
        {
            int oldest = Math.Min(await OldestNumericsAsync(plan.Numerics), plan.Version.OldestNumerics);
            await database.WriteAsync(
                SweepCounter.Count,
                new("UPDATE sweeps SET state = 'Cancelled' WHERE name = $2 AND id <> $1 AND state <> 'Done'", Bytes(id), plan.Name),
                new(
                    $"INSERT INTO sweeps VALUES ($1, $2, $3, $4, $5, $6, {NextTurn}, 'Running', 0, NULL, $7) ON CONFLICT DO NOTHING",
                    Bytes(id), plan.Name, plan.Source.Path, plan.Source.Text, plan.Numerics, plan.Count, plan.Source.Tables),
                InsertVersion(id, plan.Release, oldest, recompute && oldest < plan.Numerics));
        }

        // The file need not be read again, unless an earlier release stored it.
        if (await GetAsync(id) is var stored && stored.Release == plan.Release)
        {
            _plans.TryAdd(id, plan with { Version = stored.Version });
        }

        return id;
    }

    /// <summary>
    /// Replaces a version by one of newer numerics that keeps its results. It does nothing if the version's state has changed since it
    /// was read, so several silos may try at once.
    /// </summary>
    /// <returns>Whether this call made the new version.</returns>
    public async Task<bool> ContinueAsync(StoredSweep older, int numerics, byte[] bookmark)
    {
        Guid id = ProblemKey.Hash($"{older.Id}\0{older.Version.Sequence}\0{numerics}");
        return await database.WriteAsync(
            SweepCounter.Count,
            new(
                $"""
                INSERT INTO sweeps SELECT $1, name, path, source, $4, points, {NextTurn}, 'Running', 0, $5, tables
                FROM sweeps AS s WHERE id = $2 AND state = $3 AND {IsCurrent} ON CONFLICT DO NOTHING
                """,
                Bytes(id), Bytes(older.Id), $"{older.State}", numerics, bookmark),
            new(
                "UPDATE sweeps SET state = 'Cancelled' WHERE id = $2 AND state <> 'Done' AND EXISTS (SELECT 1 FROM sweeps WHERE id = $1)",
                Bytes(id), Bytes(older.Id)),
            InsertVersion(id, older.Release, older.Version.Recomputes ? older.Numerics : older.Version.OldestNumerics, false)) > 0;
    }

    /// <summary>The current version of each name, oldest first.</summary>
    public Task<List<StoredSweep>> ListAsync() =>
        database.QueryAsync(new($"{Select} WHERE {IsCurrent} AND NOT {StoredSweep.IsDeletedRow} ORDER BY turn"), Read);

    /// <summary>Every version of every name, in the order in which they were stored.</summary>
    public Task<List<StoredSweep>> HistoryAsync() => database.QueryAsync(new($"{Select} ORDER BY place, id"), Read);

    /// <summary>The current version of a plan's name, if that has the plan's file and tables.</summary>
    public async Task<StoredSweep?> WithSameFileAsync(SweepPlan plan) => (await database.QueryAsync(
        new($"{Select} WHERE name = $1 AND {IsCurrent} AND source = $2 AND tables = $3", plan.Name, plan.Source.Text, plan.Source.Tables),
        Read)).LastOrDefault();

    public Task<List<Guid>> RunningAsync(int numerics) =>
        database.QueryAsync(new("SELECT id FROM sweeps WHERE state = 'Running' AND numerics = $1", numerics), IdIn);

    public Task<List<StoredSweep>> RunningOlderAsync(int numerics) =>
        database.QueryAsync(new($"{Select} WHERE state = 'Running' AND numerics < $1", numerics), Read);

    public async Task<StoredSweep?> FindAsync(Guid id) =>
        (await database.QueryAsync(new($"{Select} WHERE id = $1", Bytes(id)), Read)).SingleOrDefault();

    public async Task<StoredSweep> GetAsync(Guid id) => await FindAsync(id) ?? throw Missing(id);

    public async Task<SweepSource> SourceAsync(Guid id) => (await database.QueryAsync(
        new("SELECT path, source, tables FROM sweeps WHERE id = $1", Bytes(id)),
        row => new SweepSource(row.GetString(0), row.GetString(1), row.GetString(2)))).SingleOrDefault() ?? throw Missing(id);

    /// <summary>The sweep's plan, which is read once. With it, a message names a problem by a sweep and an index.</summary>
    public async ValueTask<SweepPlan> PlanAsync(Guid id)
    {
        if (_plans.TryGetValue(id, out SweepPlan? known))
        {
            return known;
        }

        StoredSweep sweep = await GetAsync(id);
        (SweepPlan? plan, IReadOnlyList<string> messages) =
            SweepReader.Read(await SourceAsync(id), rules: ReadingRules.ForStored(sweep.Release));
        return plan is null
            ? throw new StoreException($"The stored sweep cannot be read. {messages[0]}")
            : _plans.GetOrAdd(id, plan with { Name = sweep.GivenName, Numerics = sweep.Numerics, Version = sweep.Version });
    }

    /// <summary>Changes the state of a sweep that is not done.</summary>
    public Task SetStateAsync(Guid id, SweepState state) =>
        database.WriteAsync(new Statement("UPDATE sweeps SET state = $2 WHERE id = $1 AND state <> 'Done'", Bytes(id), $"{state}"));

    /// <summary>Runs the sweep again from this bookmark.</summary>
    public Task RewindAsync(Guid id, byte[] bookmark) => database.WriteAsync(
        SweepCounter.Count,
        new Statement("UPDATE sweeps SET state = 'Running', epoch = epoch + 1, bookmark = $2 WHERE id = $1", Bytes(id), bookmark));

    /// <summary>Makes the caller the sweep's one coordinator.</summary>
    public async Task<StoredSweep> TakeOverAsync(Guid id)
    {
        while (true)
        {
            StoredSweep sweep = await GetAsync(id);
            if (await database.WriteAsync(
                new Statement("UPDATE sweeps SET epoch = $2 + 1 WHERE id = $1 AND epoch = $2", Bytes(id), sweep.Epoch)) > 0)
            {
                return sweep with { Epoch = sweep.Epoch + 1 };
            }
        }
    }

    /// <summary>Saves a bookmark, unless the epoch is over.</summary>
    public Task SaveBookmarkAsync(Guid id, long epoch, byte[] bookmark, bool done) => database.WriteAsync(new Statement(
        $"UPDATE sweeps SET bookmark = $3{(done ? ", state = 'Done'" : "")} WHERE id = $1 AND epoch = $2", Bytes(id), epoch, bookmark));

    /// <summary>Follows the statement that adds a version's row to <c>sweeps</c>.</summary>
    public static Statement InsertVersion(Guid id, Version release, int oldestNumerics, bool recomputes) => new(
        "INSERT INTO sweep_versions SELECT id, turn, $2, $3, $4 FROM sweeps WHERE id = $1 ON CONFLICT DO NOTHING",
        Bytes(id), $"{release}", oldestNumerics, recomputes ? 1 : 0);

    public static byte[] Bytes(Guid id) => id.ToByteArray(bigEndian: true);

    private static Guid IdIn(DbDataReader row) => new((byte[])row[0], bigEndian: true);

    private static StoredSweep Read(DbDataReader row) => new(
        new SweepVersion(IdIn(row), row.GetInt64(1), row.GetInt32(2), row.GetInt32(3) == 1),
        row.GetString(4), Version.Parse(row.GetString(5)), row.GetInt32(6), row.GetInt64(7), Enum.Parse<SweepState>(row.GetString(8)),
        row.GetInt64(9), row[10] as byte[]);

    /// <summary>Whether a version with a plan's file can stand for it. A finished recomputation has left no older row to keep.</summary>
    private static bool Serves(StoredSweep sweep, SweepPlan plan, bool recompute) => sweep.Numerics == plan.Numerics
        && (sweep.Version.Recomputes ? recompute || sweep.State == SweepState.Done
            : recompute ? sweep.Version.OldestNumerics == sweep.Numerics
            : sweep.Version.OldestNumerics <= plan.Version.OldestNumerics);

    /// <summary>A new version's id follows from what it is and what it replaces, so that adding it twice makes one.</summary>
    /// <remarks>A first version's also follows from the latest deletion, since silos may remember a deleted one by its id.</remarks>
    private async Task<(Guid Id, StoredSweep? Same)> IdentifyAsync(SweepPlan plan, bool recompute)
    {
        if (await WithSameFileAsync(plan) is { } same && Serves(same, plan, recompute))
        {
            return (same.Id, same);
        }

        List<StoredSweep> current = await database.QueryAsync(new($"{Select} WHERE name = $1 AND {IsCurrent}", plan.Name), Read);
        string replaced = current is [.., var last] ? $"{last.Id}\0{last.Version.Sequence}"
            : $"{(await database.QueryAsync(new($"SELECT {SweepCounter.SpentTurn}"), row => row.GetInt64(0)))[0]:#}";
        return (ProblemKey.Hash($"{replaced}\0{recompute}\0{plan.Numerics}\0{plan.Name}\0{plan.Source.Text}\0{plan.Source.Tables}"), null);
    }

    private async Task<int> OldestNumericsAsync(int atMost) =>
        (await database.QueryAsync(new($"SELECT DISTINCT coalesce(oldest_numerics, numerics) FROM {Joined}"), row => row.GetInt32(0)))
        .Append(atMost).Min();

    private StoreException Missing(Guid id) => new($"{database.Name} has no sweep {id}. It may just have been deleted.");
}
