using System.Diagnostics;
using System.Text.Json;
using NlsSweep.Cli.Terminal;
using NlsSweep.Storage.Sharing;

namespace NlsSweep.Cli.Tests;

/// <summary>Several users on one cluster.</summary>
public sealed class SharingTests
{
    private const string Quick = "{solver: {until: 1, half_width: 16, points: 128, dt: 0.05}, sweep: {omega0: [1, 2]}}";

    [Fact]
    public async Task ASweepOutlastsItsNamesakeAndItsWaiterIsToldOfEachEnd()
    {
        using var cluster = new TestCluster(TestCluster.Endless);
        string theirs = Directory.CreateDirectory(Path.Combine(cluster.Workspace.Root, "bob")).FullName;
        File.WriteAllText(Path.Combine(theirs, "kick.yaml"), Quick);
        RunningProgram waiting = cluster.Start("submit", "kick.yaml", "--wait");
        await waiting.UntilAsync(() => waiting.Errors.Contains("submitted"));
        RunningProgram silo = await cluster.JoinAsync("--jobs", "2", "--checkpoint-every", "0.1");

        RunningProgram.Ending second = (await AsBobAsync("submit", "kick.yaml", "--out", "out")).With(ExitCode.Success);
        Assert.Contains("This one goes by kick@bob", second.Errors);
        Assert.StartsWith("kick@bob: 2 points", second.Output);
        Assert.Contains("kick@bob", File.ReadAllText(Path.Combine(theirs, "out", "report.html")).Replace("\\u0040", "@"));
        await waiting.UntilAsync(() => waiting.Errors.Contains("Another sweep named kick goes by kick@bob"));
        Assert.Matches(
            "^kick: running.*\n  by .*\n  shares its name with kick@bob, by bob, from .*bob/kick.yaml", await cluster.CallAsync("status"));
        Assert.Contains("kick is not yours", (await AsBobAsync("delete", "kick", "--yes")).With(ExitCode.BadInput).Errors);

        // The edit leaves the first version's one point, and so its checkpoint, to no sweep.
        await Wait.UntilAsync(() => cluster.Checkpointed > 0);
        cluster.Workspace.Edit(TestCluster.Endless.Replace("0.1*", "0.2*"));
        RunningProgram edited = cluster.Start("submit", "bob/../kick.yaml", "--wait");
        Assert.Contains(
            "kick was replaced by its version 2, from bob/../kick.yaml: file edited",
            (await waiting.EndAsync()).With(ExitCode.Incomplete).Errors);
        await silo.UntilAsync(() => silo.Errors.Contains("Removes 1 checkpoint"));
        await Wait.UntilAsync(() => cluster.Checkpointed > 0);

        Assert.Matches(
            "in 2 versions.*\n.*removes . checkpoint.*\n.*Add --yes",
            (await cluster.TryAsync("delete", "kick")).With(ExitCode.BadInput).Errors);
        Assert.StartsWith("Deleted kick,", await cluster.CallAsync("delete", "kick", "--yes"));
        Assert.Equal((2, 1), (cluster.Results, cluster.Database.Ask("SELECT count(*) FROM sweeps")));
        await Wait.UntilAsync(() => cluster.Checkpointed == 0);
        Assert.Contains("kick was deleted", (await edited.EndAsync()).With(ExitCode.Incomplete).Errors);

        // Rows that vanish with no warning are what a silo finds after it was cut off during a deletion.
        await cluster.CallAsync("submit", "kick.yaml");
        await Wait.UntilAsync(() => cluster.Checkpointed > 0);
        cluster.Database.Ask("DELETE FROM sweeps WHERE name = 'kick'");
        await Wait.UntilAsync(async () => await silo.MetricAsync("nlssweep_sweeps_running") == 0);

        async Task<RunningProgram.Ending> AsBobAsync(params string[] arguments)
        {
            using var program =
                new RunningProgram(theirs, arguments, ("NLSSWEEP_DATABASE", cluster.Database.Url), (Owner.UserVariable, "bob"));
            return await program.EndAsync();
        }
    }

    [Fact]
    public async Task OnATerminalDeleteAsksFirst()
    {
        string script = Tool.Find("script");
        using var cluster = new TestCluster(Quick);
        await cluster.CallAsync("submit", "kick.yaml");

        Assert.Contains("Nothing was deleted", await AnswerAsync(""));
        JsonElement status = JsonElement.Parse(await cluster.CallAsync("status", "--json"));
        Assert.Equal(Owner.CurrentUser, status.GetProperty("owners")[0].GetProperty("user").GetString());
        Assert.InRange(status.GetProperty("disk").GetProperty("bytes").GetInt64(), 50_000, 1_000_000);
        Assert.Contains("Deleted kick", await AnswerAsync("y"));
        Assert.Matches("^No sweep has been submitted.\n0 silos.*\n.* kB on disk", await cluster.CallAsync("status"));

        async Task<string> AnswerAsync(string answer)
        {
            ProcessStartInfo start = RunningProgram.StartInfo(typeof(ExitCode).Assembly, cluster.Workspace.Root, []);
            string command = $"'{start.FileName}' '{start.ArgumentList[0]}' delete kick";
            start.ArgumentList.Clear();
            Array.ForEach(["--quiet", "--command", command, "/dev/null"], start.ArgumentList.Add);
            (start.FileName, start.RedirectStandardInput, start.Environment["NLSSWEEP_DATABASE"]) = (script, true, cluster.Database.Url);
            start.Environment["TERM"] = "dumb";
            using Process terminal = Process.Start(start)!;
            await terminal.StandardInput.WriteLineAsync(answer);
            string screen = await terminal.StandardOutput.ReadToEndAsync().WaitAsync(Wait.Deadline);
            Assert.Contains("Delete kick? [y/N]", screen);
            return screen;
        }
    }
}
