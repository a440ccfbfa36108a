using System.Collections.Concurrent;
using System.Data.Common;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Storage;

/// <summary>The sweeps in a store: their files, their states and their coordinators' bookmarks.</summary>
internal sealed class SweepTable(IDatabase database)
{
    private const string Select = "SELECT id, name, numerics, points, state, epoch, bookmark FROM sweeps";

    private readonly ConcurrentDictionary<Guid, SweepPlan> _plans = [];

    public static Guid IdOf(SweepPlan plan) => ProblemKey.Hash($"{plan.Numerics}\0{plan.Name}\0{plan.Source.Text}\0{plan.Source.Tables}");

    /// <summary>
    /// Adds a sweep, or revives it if it was cancelled. It takes its name over from any other, which is cancelled if unfinished.
    /// </summary>
    public async Task<Guid> AddAsync(SweepPlan plan)
    {
        Guid id = IdOf(plan);
        await database.WriteAsync(
            new("UPDATE sweeps SET state = 'Cancelled' WHERE name = $2 AND id <> $1 AND state <> 'Done'", Bytes(id), plan.Name),
            new(
                """
                INSERT INTO sweeps SELECT $1, $2, $3, $4, $5, $6, coalesce(max(turn), 0) + 1, 'Running', 0, NULL, $7 FROM sweeps WHERE true
                ON CONFLICT (id) DO UPDATE
                SET turn = excluded.turn, state = CASE sweeps.state WHEN 'Cancelled' THEN 'Running' ELSE sweeps.state END
                """,
                Bytes(id), plan.Name, plan.Source.Path, plan.Source.Text, plan.Numerics, plan.Count, plan.Source.Tables));
        _plans[id] = plan;
        return id;
    }

    /// <summary>The latest sweep of each name, oldest first.</summary>
    public Task<List<StoredSweep>> ListAsync() =>
        database.QueryAsync(new($"{Select} AS s WHERE turn = (SELECT max(turn) FROM sweeps WHERE name = s.name) ORDER BY turn"), Read);

    public Task<List<Guid>> RunningAsync(int numerics) =>
        database.QueryAsync(new("SELECT id FROM sweeps WHERE state = 'Running' AND numerics = $1", numerics), IdIn);

    public async Task<StoredSweep> GetAsync(Guid id) =>
        (await database.QueryAsync(new($"{Select} WHERE id = $1", Bytes(id)), Read)).SingleOrDefault() ?? throw Missing(id);

    /// <summary>The sweep's plan, which is read once. With it, a message names a problem by a sweep and an index.</summary>
    public async ValueTask<SweepPlan> PlanAsync(Guid id)
    {
        if (_plans.TryGetValue(id, out SweepPlan? known))
        {
            return known;
        }

        List<(SweepSource Source, int Numerics)> found = await database.QueryAsync(
            new("SELECT path, source, numerics, tables FROM sweeps WHERE id = $1", Bytes(id)),
            row => (new SweepSource(row.GetString(0), row.GetString(1), row.GetString(3)), row.GetInt32(2)));
        (SweepPlan? plan, IReadOnlyList<string> messages) = SweepReader.Read(found is [var one] ? one.Source : throw Missing(id));
        return plan is null
            ? throw new StoreException($"The stored sweep cannot be read. {messages[0]}")
            : _plans.GetOrAdd(id, plan with { Numerics = found[0].Numerics });
    }

    /// <summary>Changes the state of a sweep that is not done.</summary>
    public Task SetStateAsync(Guid id, SweepState state) =>
        database.WriteAsync(new Statement("UPDATE sweeps SET state = $2 WHERE id = $1 AND state <> 'Done'", Bytes(id), $"{state}"));

    /// <summary>Runs the sweep again from this bookmark.</summary>
    public Task RewindAsync(Guid id, byte[] bookmark) => database.WriteAsync(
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
    public Task MarkAsync(Guid id, long epoch, byte[] bookmark, bool done) => database.WriteAsync(new Statement(
        $"UPDATE sweeps SET bookmark = $3{(done ? ", state = 'Done'" : "")} WHERE id = $1 AND epoch = $2", Bytes(id), epoch, bookmark));

    private static byte[] Bytes(Guid id) => id.ToByteArray(bigEndian: true);

    private static Guid IdIn(DbDataReader row) => new((byte[])row[0], bigEndian: true);

    private static StoredSweep Read(DbDataReader row) => new(
        IdIn(row), row.GetString(1), row.GetInt32(2), row.GetInt64(3), Enum.Parse<SweepState>(row.GetString(4)),
        row.GetInt64(5), row[6] as byte[]);

    private StoreException Missing(Guid id) => new($"{database.Name} has no sweep {id}.");
}
