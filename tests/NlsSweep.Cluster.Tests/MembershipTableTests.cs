using System.Net;
using NlsSweep.Cluster.Membership;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Postgres;

namespace NlsSweep.Cluster.Tests;

/// <summary>What Orleans' <see cref="IMembershipTable"/> asks of a provider, and what the commands read from the same rows.</summary>
/// <remarks>Orleans takes version numbers and tags only from a read, so these tests do too, and assume nothing of their form.</remarks>
public sealed class MembershipTableTests : IAsyncLifetime
{
    private static readonly DateTime Noon = new(2030, 6, 1, 12, 0, 0, DateTimeKind.Utc);

    private readonly PostgresServer _server = new();
    private readonly List<PostgresDatabase> _connections = [];
    private MembershipTable _table = null!;

    public async ValueTask InitializeAsync() => _table = await ConnectAsync();

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_connections.Select(connection => connection.DisposeAsync().AsTask()));
        _server.Dispose();
    }

    [Fact]
    public async Task AnInsertedRowIsReadBackWholeUnderTheNextVersion()
    {
        MembershipTableData empty = await _table.ReadAll();
        MembershipEntry entry = Entry(1);
        entry.AddSuspector(Address(2), Noon.AddSeconds(5));
        entry.AddSuspector(Address(3), Noon.AddSeconds(7));

        Assert.True(await _table.InsertRow(entry, empty.Version.Next()));

        MembershipTableData read = await (await ConnectAsync()).ReadAll();
        Assert.Empty(empty.Members);
        Assert.Equal(Describe(entry), Describe(Assert.Single(read.Members).Item1));
        Assert.Equal(empty.Version.Version + 1, read.Version.Version);
        Assert.NotEqual(empty.Version.VersionEtag, read.Version.VersionEtag);
    }

    [Fact]
    public async Task ARowIsFoundByItsAddressAndGeneration()
    {
        MembershipEntry restarted = Entry(1);
        restarted.SiloAddress = Address(1, generation: 2);
        await InsertAsync(Entry(1, SiloStatus.Dead), restarted, Entry(2));

        (MembershipTableData found, MembershipTableData absent) = (await _table.ReadRow(Address(1, 2)), await _table.ReadRow(Address(3)));

        Assert.Equal(Describe(restarted), Describe(Assert.Single(found.Members).Item1));
        Assert.Empty(absent.Members);
        TableVersion version = (await _table.ReadAll()).Version;
        Assert.Equal((version, version), (found.Version, absent.Version));
    }

    [Fact]
    public async Task AnUpdateChangesItsOwnRowAndBothTags()
    {
        await InsertAsync(Entry(1), Entry(2));
        MembershipTableData before = await _table.ReadAll();
        MembershipEntry dead = Entry(1, SiloStatus.Dead, alive: Noon.AddMinutes(1));
        dead.AddSuspector(Address(2), Noon.AddMinutes(2));

        Assert.True(await _table.UpdateRow(dead, Tag(before, 1), before.Version.Next()));

        MembershipTableData after = await _table.ReadAll();
        Assert.Equal([Describe(dead), Describe(Entry(2))], Rows(after));
        Assert.Equal(before.Version.Version + 1, after.Version.Version);
        Assert.NotEqual(before.Version.VersionEtag, after.Version.VersionEtag);
        Assert.NotEqual(Tag(before, 1), Tag(after, 1));
    }

    [Theory]
    [InlineData("insert of a silo that is there")]
    [InlineData("insert under an old version")]
    [InlineData("update of a silo that is not there")]
    [InlineData("update under an old version")]
    [InlineData("update under an old row tag")]
    public async Task AConflictingWriteIsRefusedAndChangesNothing(string write)
    {
        await InsertAsync(Entry(1, SiloStatus.Joining));
        MembershipTableData old = await _table.ReadAll();
        Assert.True(await _table.UpdateRow(Entry(1), Tag(old, 1), old.Version.Next()));
        MembershipTableData current = await _table.ReadAll();

        bool accepted = await (write switch
        {
            "insert of a silo that is there" => _table.InsertRow(Entry(1, SiloStatus.Dead), current.Version.Next()),
            "insert under an old version" => _table.InsertRow(Entry(2), old.Version.Next()),
            "update of a silo that is not there" => _table.UpdateRow(Entry(2), Tag(current, 1), current.Version.Next()),
            "update under an old version" => _table.UpdateRow(Entry(1, SiloStatus.Dead), Tag(current, 1), old.Version.Next()),
            _ => _table.UpdateRow(Entry(1, SiloStatus.Dead), Tag(old, 1), current.Version.Next()),
        });

        MembershipTableData after = await _table.ReadAll();
        Assert.False(accepted);
        Assert.Equal([Describe(Entry(1))], Rows(after));
        Assert.Equal(current.Version, after.Version);
    }

    [Fact]
    public async Task OfSilosThatJoinUnderOneVersionExactlyOneSucceeds()
    {
        MembershipTable[] tables = await ConnectManyAsync(count: 6);
        TableVersion next = (await _table.ReadAll()).Version.Next();

        bool[] accepted = await Task.WhenAll(tables.Select((table, silo) => table.InsertRow(Entry(silo), next)));

        Assert.Single(accepted, isAccepted => isAccepted);
        Assert.Equal([Describe(Entry(Array.IndexOf(accepted, true)))], Rows(await _table.ReadAll()));
    }

    /// <summary>Each voter reads the row, adds itself and writes it back, and starts over when refused, as Orleans' silos do.</summary>
    [Fact]
    public async Task NoVoteIsLostWhenSilosUpdateOneRowAtOnce()
    {
        await InsertAsync(Entry(0));
        MembershipTable[] tables = await ConnectManyAsync(count: 6);
        MembershipTableData first = await _table.ReadAll();

        await Task.WhenAll(tables.Select((table, j) => VoteAsync(table, voter: j + 1)));

        MembershipTableData last = await _table.ReadAll();
        IEnumerable<SiloAddress> voters = Assert.Single(last.Members).Item1.SuspectTimes!.Select(vote => vote.Item1);
        Assert.Equal(Enumerable.Range(1, 6).Select(voter => Address(voter)), voters.OrderBy(voter => voter.Endpoint.Port));
        Assert.Equal(first.Version.Version + 6, last.Version.Version);

        async Task VoteAsync(MembershipTable table, int voter)
        {
            // All start from the same read, so five must be refused. A voter loses at most once to each of the others.
            MembershipTableData read = first;
            for (int tries = 0; tries < 6; tries++, read = await table.ReadAll())
            {
                MembershipEntry entry = Entry(0);
                entry.SuspectTimes = [.. read.Members[0].Item1.SuspectTimes!, Tuple.Create(Address(voter), Noon)];
                if (await table.UpdateRow(entry, Tag(read, 0), read.Version.Next()))
                {
                    return;
                }
            }
        }
    }

    [Fact]
    public async Task IAmAliveMovesOnlyItsOwnTimeAndNeverBackwards()
    {
        await InsertAsync(Entry(1), Entry(2));
        MembershipTableData before = await _table.ReadAll();

        // Orleans fills in only these two properties for this call.
        await _table.UpdateIAmAlive(new MembershipEntry { SiloAddress = Address(1), IAmAliveTime = Noon.AddMinutes(2) });
        await _table.UpdateIAmAlive(new MembershipEntry { SiloAddress = Address(1), IAmAliveTime = Noon.AddMinutes(1) });
        await _table.UpdateIAmAlive(new MembershipEntry { SiloAddress = Address(3), IAmAliveTime = Noon.AddMinutes(3) });

        string[] expected = [Describe(Entry(1, alive: Noon.AddMinutes(2))), Describe(Entry(2))];
        MembershipTableData after = await _table.ReadAll();
        Assert.Equal(expected, Rows(after));
        Assert.Equal(before.Version, after.Version);

        // Another silo writes back the row as it had read it before.
        Assert.True(await _table.UpdateRow(Entry(1), Tag(after, 1), after.Version.Next()));
        Assert.Equal(expected, Rows(await _table.ReadAll()));
    }

    [Fact]
    public async Task CleaningUpRemovesEverySiloThatIsNotActiveAndHasNoNewsSinceTheDate()
    {
        DateTime later = Noon.AddHours(1);
        MembershipEntry[] kept =
            [Entry(1), Entry(2, SiloStatus.Dead, alive: later), Entry(3, SiloStatus.Dead), Entry(4, SiloStatus.Joining)];
        kept[2].AddSuspector(Address(1), later);
        kept[3].StartTime = later;
        IEnumerable<SiloStatus> defunct = Enum.GetValues<SiloStatus>().Where(status => status != SiloStatus.Active);
        await InsertAsync([.. kept, .. defunct.Select((status, j) => Entry(5 + j, status, alive: later.AddSeconds(-1)))]);

        await _table.CleanupDefunctSiloEntries(new DateTimeOffset(later).ToOffset(TimeSpan.FromHours(5)));

        Assert.Equal(kept.Select(Describe), Rows(await _table.ReadAll()));
    }

    [Fact]
    public async Task TheGatewaysAreTheActiveSilosAtTheirPortsForClients()
    {
        await InsertAsync(Entry(1, SiloStatus.Joining), Entry(2), Entry(3, SiloStatus.ShuttingDown), Entry(4, SiloStatus.Dead), Entry(5));
        MembershipEntry withoutGateway = Entry(6);
        withoutGateway.ProxyPort = 0;
        await InsertAsync(withoutGateway);

        IList<Uri> gateways = await _table.GetGateways();

        Assert.Equal(["gwy.tcp://127.0.0.1:2002/1", "gwy.tcp://127.0.0.1:2005/1"], gateways.Select(gateway => $"{gateway}").Order());
    }

    /// <summary>The silos' own times lie years ahead, so only the database's clock can tell who has fallen silent.</summary>
    [Fact]
    public async Task MembersAreTheActiveSilosThatTheDatabaseHasLatelyHeardFrom()
    {
        _table = await ConnectAsync(slots: 7, authority: "AB12");
        await InsertAsync(Entry(1), Entry(2), Entry(3, SiloStatus.Dead));
        _server.Ask("UPDATE silos SET heard = now() - interval '1 minute'");

        // A vote against a silo is no sign of its life.
        MembershipTableData read = await _table.ReadAll();
        MembershipEntry suspected = Entry(2);
        suspected.AddSuspector(Address(1), Noon);
        Assert.True(await _table.UpdateRow(suspected, Tag(read, 2), read.Version.Next()));
        await Task.WhenAll(_table.UpdateIAmAlive(Entry(1)), _table.UpdateIAmAlive(Entry(3)));

        Assert.Equal([new Member("host-1", Address(1).Endpoint, 2001, 7, "AB12", NumericsVersion.Current)], await _table.MembersAsync());
    }

    /// <summary>The other cluster has a silo at the same address as ours, one of its own, and one that is long dead.</summary>
    [Fact]
    public async Task TheClusterOfOtherNumericsIsListedButNeitherJoinedNorChanged()
    {
        const string Other = "nlssweep-9999";
        await InsertAsync(Entry(1), Entry(2), Entry(3, SiloStatus.Dead));
        _server.Ask($"UPDATE silos SET cluster = '{Other}', heard = now() + interval '1 hour'; UPDATE clusters SET name = '{Other}'");
        double untouched = Checksum();
        _table = await ConnectAsync();

        await InsertAsync(Entry(1, SiloStatus.Joining));
        MembershipTableData read = await _table.ReadAll();
        Assert.False(await _table.UpdateRow(Entry(2), Tag(read, 1), read.Version.Next()));
        Assert.True(await _table.UpdateRow(Entry(1), Tag(read, 1), read.Version.Next()));
        await _table.UpdateIAmAlive(Entry(1, alive: Noon.AddHours(1)));
        await _table.CleanupDefunctSiloEntries(Noon.AddDays(1));

        Assert.Equal([Describe(Entry(1, alive: Noon.AddHours(1)))], Rows(await _table.ReadAll()));
        Assert.Single(await _table.GetGateways());
        Assert.Equal([NumericsVersion.Current], (await _table.PeersAsync()).Select(member => member.Numerics));
        Assert.Equal([NumericsVersion.Current, 9999, 9999], (await _table.MembersAsync()).Select(member => member.Numerics).Order());

        await _table.DeleteMembershipTableEntries(MembershipTable.Cluster);
        Assert.Empty((await _table.ReadAll()).Members);
        Assert.Equal(untouched, Checksum());

        double Checksum() => _server.Ask(
            $"SELECT sum(hashtext(silos::text || clusters::text)) FROM silos JOIN clusters ON name = cluster WHERE name = '{Other}'");
    }

    private static SiloAddress Address(int silo, int generation = 1) => SiloAddress.New(IPAddress.Loopback, 1000 + silo, generation);

    private static MembershipEntry Entry(int silo, SiloStatus status = SiloStatus.Active, DateTime? alive = null) => new()
    {
        SiloAddress = Address(silo),
        Status = status,
        HostName = $"host-{silo}",
        SiloName = $"silo \"{silo}\" ω",
        ProxyPort = 2000 + silo,
        StartTime = Noon.AddDays(-1),
        IAmAliveTime = alive ?? Noon,
    };

    private static string Describe(MembershipEntry entry) =>
        $"{entry.SiloAddress.ToParsableString()} {entry.Status} {entry.HostName} {entry.SiloName} {entry.ProxyPort} {entry.StartTime:O} "
        + $"{entry.IAmAliveTime:O} {string.Join(' ', (entry.SuspectTimes ?? []).Select(vote => $"{vote.Item1} {vote.Item2:O}"))}";

    private static string[] Rows(MembershipTableData table) => [.. table.Members.Select(member => Describe(member.Item1)).Order()];

    private static string Tag(MembershipTableData table, int silo) => table.TryGet(Address(silo))!.Item2;

    /// <summary>Each has a connection of its own, and initialises the table again, as a starting silo does.</summary>
    private async Task<MembershipTable> ConnectAsync(int slots = 0, string authority = "")
    {
        PostgresDatabase database = await PostgresDatabase.OpenAsync(DatabaseUrl.Parse(_server.Url), connections: 1);
        _connections.Add(database);
        var table = new MembershipTable(database, slots, authority);
        await table.InitializeMembershipTable(tryInitTableVersion: true);
        return table;
    }

    private async Task<MembershipTable[]> ConnectManyAsync(int count)
    {
        var tables = new MembershipTable[count];
        for (int j = 0; j < count; j++)
        {
            tables[j] = await ConnectAsync();
        }

        return tables;
    }

    private async Task InsertAsync(params MembershipEntry[] entries)
    {
        foreach (MembershipEntry entry in entries)
        {
            Assert.True(await _table.InsertRow(entry, (await _table.ReadAll()).Version.Next()));
        }
    }
}
