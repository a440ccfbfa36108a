using System.Data.Common;
using System.Diagnostics;
using System.Net;
using System.Text.Json;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Databases;
using Orleans.Messaging;

namespace NlsSweep.Cluster.Membership;

/// <summary>Orleans' list of silos, in the same database as the results.</summary>
/// <remarks>
/// Every change to a row raises the cluster's version in the same statement, and only from the version that the writer has read.
/// A row's tag is that version too, so it is current only if it equals the table's.
/// </remarks>
/// <param name="database">The database.</param>
/// <param name="slots">This silo's slots, for others to see.</param>
/// <param name="authority">The fingerprint of its authority, likewise.</param>
internal sealed class MembershipTable(IDatabase database, int slots = 0, string authority = "") : IMembershipTable, IGatewayListProvider
{
    private const string Raise = "WITH raised AS (UPDATE clusters SET version = $3 WHERE name = $1 AND version = $4 AND";
    private const string RowExists = "EXISTS (SELECT 1 FROM silos WHERE cluster = $1 AND address = $2) RETURNING 1)";
    private const string IsHeard = "heard > now() - interval '10 seconds'";

    private long _lastHeartbeat;

    /// <summary>Silos with other numerics form a cluster of their own, so they never see this one's work.</summary>
    public static string Cluster { get; } = $"nlssweep-{NumericsVersion.Current}";

    /// <summary>What keeps this silo from using its store, if anything does. Each heartbeat passes it on to the clients.</summary>
    public Func<string?> Trouble { get; init; } = () => null;

    /// <summary>The time since the database last took this silo's heartbeat, or zero before the first.</summary>
    public TimeSpan SinceHeartbeat => Volatile.Read(ref _lastHeartbeat) is > 0 and long last ? Stopwatch.GetElapsedTime(last) : default;

    public TimeSpan MaxStaleness => TimeSpan.FromSeconds(2);

    public bool IsUpdatable => true;

    /// <summary>The live silos of every version, judged by the database's clock.</summary>
    public Task<List<Member>> MembersAsync() => database.QueryAsync(
        new($"""
            SELECT entry::json->>'Host', split_part(address, '@', 1), (entry::json->>'GatewayPort')::int, slots, authority,
                split_part(cluster, '-', 2)::int FROM silos
            WHERE status = 'Active' AND {IsHeard} ORDER BY address
            """),
        row => new Member(
            row.GetString(0), IPEndPoint.Parse(row.GetString(1)), row.GetInt32(2), row.GetInt32(3), row.GetString(4), row.GetInt32(5)));

    /// <summary>Those of this version.</summary>
    public async Task<List<Member>> PeersAsync() => (await MembersAsync()).FindAll(member => member.Numerics == NumericsVersion.Current);

    /// <summary>What keeps silos from writing to the database, or null if nothing is known to.</summary>
    /// <remarks>A silo cannot say so if even its heartbeat is refused. So while all are overdue, this tries such a write.</remarks>
    public async Task<string?> TroubleAsync()
    {
        List<(string? Trouble, bool IsHeard)> silos = await database.QueryAsync(
            new($"""
                SELECT entry::json->>'Trouble', {IsHeard} FROM silos
                WHERE status = 'Active' AND ({IsHeard} OR has_table_privilege('silos', 'UPDATE') AND NOT pg_is_in_recovery())
                ORDER BY address
                """),
            row => (row[0] as string, row.GetBoolean(1)));
        try
        {
            if (silos is [_, ..] && !silos.Any(silo => silo.IsHeard))
            {
                await database.WriteAsync(new Statement("UPDATE silos SET heard = heard WHERE heard = (SELECT max(heard) FROM silos)"));
            }

            return silos.Find(silo => silo is { IsHeard: true, Trouble: not null }).Trouble;
        }
        catch (StoreException error)
        {
            return error.Message;
        }
    }

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public async Task<IList<Uri>> GetGateways() =>
    [
        .. from member in (await ReadAll()).Members
           let entry = member.Item1
           where entry is { Status: SiloStatus.Active, ProxyPort: > 0 }
           select SiloAddress.New(entry.SiloAddress.Endpoint.Address, entry.ProxyPort, entry.SiloAddress.Generation).ToGatewayUri(),
    ];

    public Task InitializeMembershipTable(bool tryInitTableVersion) =>
        database.WriteAsync(new Statement("INSERT INTO clusters VALUES ($1, 0) ON CONFLICT DO NOTHING", Cluster));

    public Task DeleteMembershipTableEntries(string clusterId) =>
        database.WriteAsync(new Statement("DELETE FROM silos WHERE cluster = $1", clusterId));

    /// <summary>A row's start and the votes on it count as news too, so a silo that was frozen for long still finds its own.</summary>
    public Task CleanupDefunctSiloEntries(DateTimeOffset beforeDate) => database.WriteAsync(new Statement(
        """
        DELETE FROM silos WHERE cluster = $1 AND status <> 'Active' AND $2 > greatest(
            alive,
            (entry::json->>'Started')::timestamptz,
            (SELECT max((vote->>'Time')::timestamptz) FROM json_array_elements(entry::json->'Suspicions') AS vote))
        """,
        Cluster, beforeDate.UtcDateTime));

    public async Task<MembershipTableData> ReadRow(SiloAddress key)
    {
        MembershipTableData all = await ReadAll();
        return new MembershipTableData([.. all.Members.Where(member => member.Item1.SiloAddress.Equals(key))], all.Version);
    }

    public async Task<MembershipTableData> ReadAll()
    {
        List<(int Version, MembershipEntry? Entry)> rows = await database.QueryAsync(
            new("SELECT version, address, status, entry, alive FROM clusters LEFT JOIN silos ON cluster = name WHERE name = $1", Cluster),
            row => (row.GetInt32(0), row.IsDBNull(1) ? null : Entry(row)));
        int version = rows.FirstOrDefault().Version;
        return new MembershipTableData(
            [.. rows.Where(row => row.Entry is not null).Select(row => Tuple.Create(row.Entry!, $"{version}"))],
            new TableVersion(version, $"{version}"));
    }

    public async Task<bool> InsertRow(MembershipEntry entry, TableVersion tableVersion) => await database.WriteAsync(new Statement(
        $"{Raise} NOT {RowExists} INSERT INTO silos SELECT $1, $2, $5, $6, $7, now(), $8, $9 FROM raised",
        [.. Values(entry, tableVersion), slots, authority])) > 0;

    public async Task<bool> UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion) =>
        etag == tableVersion.VersionEtag && await database.WriteAsync(new Statement(
        $"""
        {Raise} {RowExists} UPDATE silos
        SET heard = CASE WHEN status = $5 THEN heard ELSE now() END, status = $5, entry = $6, alive = greatest(alive, $7)
        FROM raised WHERE cluster = $1 AND address = $2
        """,
        Values(entry, tableVersion))) > 0;

    public async Task UpdateIAmAlive(MembershipEntry entry)
    {
        await database.WriteAsync(new Statement(
            """
            UPDATE silos SET alive = greatest(alive, $3), heard = now(),
                entry = (entry::jsonb || jsonb_build_object('Trouble', nullif($4, '')))::text
            WHERE cluster = $1 AND address = $2
            """,
            Cluster, entry.SiloAddress.ToParsableString(), Utc(entry.IAmAliveTime), Trouble() ?? ""));
        Volatile.Write(ref _lastHeartbeat, Stopwatch.GetTimestamp());
    }

    private static DateTime Utc(DateTime time) => DateTime.SpecifyKind(time, DateTimeKind.Utc);

    private static object[] Values(MembershipEntry entry, TableVersion version)
    {
        Suspicion[] suspicions =
            [.. (entry.SuspectTimes ?? []).Select(vote => new Suspicion(vote.Item1.ToParsableString(), Utc(vote.Item2)))];
        var details = new Details(entry.HostName, entry.SiloName, entry.ProxyPort, Utc(entry.StartTime), suspicions);
        return
        [
            Cluster, entry.SiloAddress.ToParsableString(), version.Version, int.Parse(version.VersionEtag, provider: null),
            $"{entry.Status}", JsonSerializer.Serialize(details), Utc(entry.IAmAliveTime),
        ];
    }

    private static MembershipEntry Entry(DbDataReader row)
    {
        Details details = JsonSerializer.Deserialize<Details>(row.GetString(3))!;
        return new MembershipEntry
        {
            SiloAddress = SiloAddress.FromParsableString(row.GetString(1)),
            Status = Enum.Parse<SiloStatus>(row.GetString(2)),
            HostName = details.Host,
            SiloName = details.Name,
            ProxyPort = details.GatewayPort,
            StartTime = details.Started,
            IAmAliveTime = row.GetDateTime(4),
            SuspectTimes = [.. details.Suspicions.Select(vote => Tuple.Create(SiloAddress.FromParsableString(vote.By), vote.Time))],
        };
    }

    private sealed record Details(string Host, string Name, int GatewayPort, DateTime Started, Suspicion[] Suspicions);

    private sealed record Suspicion(string By, DateTime Time);
}
