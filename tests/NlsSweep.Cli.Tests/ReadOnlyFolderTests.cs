using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class ReadOnlyFolderTests
{
    [Theory]
    [InlineData("0.1/sqlite/finished")]
    [InlineData("0.2/final")]
    public async Task AnArchiveOfAnEarlierReleaseIsExportedAndListed(string folder)
    {
        using var workspace = new Workspace("");
        using var archive = Mount.ReadOnly(Path.Combine(AppContext.BaseDirectory, "Stores", folder));

        (await workspace.CallAsync("export", archive.Root, "--to", workspace["results.csv"])).With(ExitCode.Success);

        Assert.Equal(File.ReadAllLines(archive["results.csv"]).Length - 1, workspace.Table().Count);
        Assert.Contains("1 *", (await workspace.CallAsync("history", archive.Root)).With(ExitCode.Success).Output);
    }

    /// <summary>Without its capabilities root is like any other user, and may not write what 'nobody' owns.</summary>
    [Fact]
    public async Task AColleagueWatchesARunAndExportsItOnceItIsKilled()
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "This test needs root, to give a folder to another user.");
        string[] colleague = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"];
        using var workspace = new Workspace("{solver: {until: 0.1}}");
        await workspace.RunAsync();
        Assert.NotNull(await Tool.TryAsync("chown", ["-R", "nobody", workspace[""]]));
        using var server = RunningProgram.Under(colleague, workspace.Root, ["dashboard", workspace[""], "--port", $"{Tool.FreePort()}"]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await server.DashboardAsync() };
        await UntilShownAsync("\"done\":1,");

        workspace.Edit(TestCluster.Endless.Replace("1e8", "last")[..^1] + ", sweep: {last: [0.1, 0.2, 1e8]}}");
        using RunningProgram run = workspace.Start("--jobs", "2");
        await UntilShownAsync("\"done\":2,");
        await run.EndAsync(Signal.Kill);
        await server.EndAsync(Signal.Terminate);

        string[] before = FolderContents.Of(workspace[""]);
        using var export = RunningProgram.Under(colleague, workspace.Root, ["export", workspace[""], "--to", "mine.csv"]);
        (await export.EndAsync()).With(ExitCode.Success);
        Assert.Equal(3, File.ReadAllLines(Path.Combine(workspace.Root, "mine.csv")).Length);
        Assert.NotEqual(0, new FileInfo(workspace["sweep.db-wal"]).Length);
        Assert.Equal(before, FolderContents.Of(workspace[""]));

        Task UntilShownAsync(string text) =>
            Wait.UntilAsync(async () => (await http.GetStringAsync(new Uri("api/sweeps", UriKind.Relative))).Contains(text));
    }
}
