using Microsoft.Data.Sqlite;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Sqlite;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Tests;

public sealed class ReadFileTests : IDisposable
{
    // These characters mean something else in the URI by which SQLite is told how to read.
    private const string Name = "100%41 #1?mode=rw;.db";

    private readonly TemporaryFolder _run = new();
    private readonly TemporaryFolder _folder = new();

    public enum Left
    {
        Closed,
        WithoutOptionalTables,
        Killed,
        KilledAndCopiedWithoutTheLogsIndex,
        KilledInTheMiddleOfACommit,
    }

    public enum Seen
    {
        Directly,
        OnAReadOnlyMount,
        FromAnotherMachine,
    }

    public static MatrixTheoryData<Left, Seen> Folders => new(Enum.GetValues<Left>(), Enum.GetValues<Seen>());

    public void Dispose()
    {
        _run.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public async Task AFolderIsReadWholeAndLeftAsItIs(Left left, Seen seen)
    {
        await LeaveAsync(left);
        string[] before = FolderContents.Of(_folder.Root);
        using Mount? mount = seen switch
        {
            Seen.OnAReadOnlyMount => Mount.ReadOnly(_folder.Root),
            Seen.FromAnotherMachine => Mount.Remote(_folder.Root),
            _ => null,
        };

        await using (SweepStore store = SweepStore.ReadFile(mount?[Name] ?? _folder[Name]))
        {
            Assert.Equal("kept", Assert.Single(await store.Sweeps.ListAsync()).Name);
            Assert.Equal(Samples.Result.CpuSeconds, (await store.Results.FindAsync([Key(1)]))[Key(1)].CpuSeconds);
            Assert.Contains("only for reading", (await Assert.ThrowsAsync<StoreException>(() => SaveAsync(store, 2))).Message);
        }

        Assert.Equal(before, FolderContents.Of(_folder.Root));
    }

    [Fact]
    public async Task AStoreThatARunHasOnlyJustCreatedIsEmpty()
    {
        File.WriteAllBytes(_folder[Name], []);

        await using SweepStore store = SweepStore.ReadFile(_folder[Name]);

        Assert.Empty(await store.Sweeps.ListAsync());
    }

    [Fact]
    public async Task AReaderFollowsRunsThatComeAndGoAndTheFileAloneHasTheirResults()
    {
        await LeaveAsync(Left.WithoutOptionalTables);
        File.CreateSymbolicLink(_run["link.db"], _folder[Name]);
        await using SweepStore reader = SweepStore.ReadFile(_run["link.db"]);
        Assert.Equal(1, await CountAsync(reader));

        await using (SweepStore unseen = SweepStore.OpenFile(_folder[Name]))
        {
            await SaveAsync(unseen, 2);
        }

        Assert.Equal(2, await CountAsync(reader));
        await using (SweepStore watched = SweepStore.OpenFile(_folder[Name]))
        {
            await SaveAsync(watched, 3);
            Assert.Equal(3, await CountAsync(reader));
            await watched.Sweeps.AddAsync(Yaml.Plan("name: later"));
            Assert.Equal(Releases.Current, (await reader.Sweeps.ListAsync())[^1].Release);
        }

        File.Copy(_folder[Name], _run["alone.db"]);
        await using SweepStore alone = SweepStore.ReadFile(_run["alone.db"]);
        Assert.Equal(3, await CountAsync(alone));
    }

    /// <summary>The store comes with a log, as if it had been moved there or an earlier release had written it.</summary>
    [Fact]
    public async Task OnANetworkFileSystemAnotherMachineSeesEveryCommit()
    {
        await LeaveAsync(Left.Killed);
        using Mount one = Mount.Remote(_folder.Root), other = Mount.Remote(_folder.Root);
        await using SweepStore writer = SweepStore.OpenFile(one[Name]);
        await using SweepStore reader = SweepStore.ReadFile(other[Name]);

        for (int count = 2; count < 12; count++)
        {
            Task saving = SaveAsync(writer, count);
            Assert.InRange(await CountAsync(reader), count - 1, count);
            await saving;
            Assert.Equal(count, await CountAsync(reader));
        }

        Assert.False(File.Exists(_folder[$"{Name}-wal"]));
    }

    /// <summary>The run is on the file server itself, where the disk is local. Each of the reader's rows comes with a commit.</summary>
    [Fact]
    public async Task ALogThatChangesOnAnotherMachineIsRefused()
    {
        using var other = Mount.Remote(_folder.Root);
        await using SweepStore writer = SweepStore.OpenFile(_folder[Name]);
        await using SweepStore reader = SweepStore.ReadFile(other[Name]);
        int count = 0;

        StoreException refusal = await Assert.ThrowsAsync<StoreException>(
            () => reader.Database.QueryAsync(new("SELECT 1"), _ => SaveAsync(writer, ++count).Wait(Wait.Deadline)));

        Assert.Contains("on the machine that runs the sweep", refusal.Message);
        Assert.Equal(count, await CountAsync(reader));
    }

    private static ProblemKey Key(int number) => new(new Guid(number, 0, 0, new byte[8]));

    private static Task SaveAsync(SweepStore store, int number) => store.Results.SaveAsync(Key(number), Samples.Result);

    private static async Task<int> CountAsync(SweepStore store) =>
        (await store.Results.FindAsync(Enumerable.Range(1, 20).Select(Key))).Count;

    /// <summary>Files that are copied while their writer is at work are what its death would leave.</summary>
    private async Task LeaveAsync(Left left)
    {
        await using (SweepStore store = SweepStore.OpenFile(_run[Name]))
        {
            await store.Sweeps.AddAsync(Yaml.Plan("name: kept"));
            await SaveAsync(store, 1);
            if (left is Left.Killed or Left.KilledAndCopiedWithoutTheLogsIndex)
            {
                Copy(left == Left.Killed ? ["", "-wal", "-shm"] : ["", "-wal"]);
                return;
            }
        }

        using SqliteConnection connection = SqliteDatabase.Connect(_run[Name]);
        if (left == Left.KilledInTheMiddleOfACommit)
        {
            // So small a cache spills the deletion into the file.
            connection.Execute("PRAGMA journal_mode = DELETE; PRAGMA cache_size = 1; BEGIN; DELETE FROM results");
            connection.Execute("INSERT INTO recordings VALUES (x'02', zeroblob(1000000))");
            Copy(["", "-journal"]);
            return;
        }

        List<string> optional = connection.Query("SELECT name FROM sqlite_schema WHERE type = 'table'", row => row.GetString(0))
            .FindAll(table => left == Left.WithoutOptionalTables && !Schema.Migrations.Any(sql => sql.Contains($"TABLE {table} ")));
        optional.ForEach(table => connection.Execute($"DROP TABLE {table}"));
        connection.Close();
        Copy([""]);

        void Copy(string[] endings) => Array.ForEach(endings, ending => File.Copy(_run[Name + ending], _folder[Name + ending]));
    }
}
