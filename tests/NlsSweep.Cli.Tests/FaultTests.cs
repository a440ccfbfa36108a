using NlsSweep.Cli.Terminal;
using static NlsSweep.Fixtures.FaultDrill;

namespace NlsSweep.Cli.Tests;

[LongTest]
public sealed class FaultTests
{
    /// <summary>The 'faults' benchmark is the long form of this, and has more kinds of fault.</summary>
    [Fact]
    public async Task FaultsLeaveTheNumbersOfAnUndisturbedRun()
    {
        using var drill = new FaultDrill(
            seed: 1,
            [Fault.KillWorker, Fault.KillCoordinator, Fault.KillAll, Fault.Freeze, Fault.Terminate, Fault.Outage, Fault.Disconnect]);
        await drill.RunAsync();
        Assert.Equal(0, drill.StrayEvictions);
    }

    /// <summary>The test plays the crash, by killing each silo that begins the point.</summary>
    [Fact]
    public async Task APointThatKeepsCrashingItsSiloFailsAndRetryRunsItAgain()
    {
        using var cluster = new TestCluster(TestCluster.Endless);
        string port = $"{Tool.FreePort()}";
        await cluster.CallAsync("submit", "kick.yaml");
        foreach (int begun in (int[])[1, 2, 4, 6, 8])
        {
            RunningProgram silo = await cluster.JoinAsync("--checkpoint-every", "1e6", "--silo-port", port);
            await Wait.UntilAsync(() => cluster.Database.Ask("SELECT tries + alone FROM attempts") >= begun);
            await silo.EndAsync(Signal.Kill);
        }

        await cluster.JoinAsync("--checkpoint-every", "0.1", "--silo-port", port);
        RunningProgram.Ending ending = await cluster.TryAsync("submit", "kick.yaml", "--wait");
        Assert.Contains("failed: its silo died 3 times", ending.With(ExitCode.Incomplete).Errors);

        Assert.Contains("1 point to retry", await cluster.CallAsync("retry", "kick"));
        await Wait.UntilAsync(() => cluster.Checkpointed > 0);
        Assert.Equal(0, cluster.Results);
    }
}
