using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class SiloLogTests
{
    [Fact]
    [LongTest]
    public async Task TheLogFollowsASweepFromItsStartToItsEnd()
    {
        using var cluster = new TestCluster(TestCluster.Endless);
        RunningProgram silo = await cluster.JoinAsync();

        await ExpectAsync("kick starts, with 1 point.", "submit", "kick.yaml");
        await ExpectAsync("kick is paused, with 0 of 1 points done.", "pause", "kick");
        await ExpectAsync("kick is resumed", "resume", "kick");
        await ExpectAsync("kick is cancelled", "cancel", "kick");
        await cluster.CallAsync("resume", "kick");
        cluster.Workspace.Edit("{solver: {until: 0.1}, sweep: {omega0: {from: -11, to: 1, step: 1}}}");
        (await cluster.TryAsync("submit", "kick.yaml", "--wait")).With(ExitCode.Incomplete);

        await silo.UntilAsync(() => silo.Errors.Contains("kick is replaced by a newer version") && silo.Errors.Contains("kick: 12 like"));
        Assert.Contains("kick: point 0 (omega0 = -11) failed: 'omega0' is -11.", silo.Errors);
        Assert.Contains("kick: 10 so far like point 0", silo.Errors);
        Assert.DoesNotContain("point 1 ", silo.Errors);
        Assert.Contains("kick is done: 1 finished, 12 failed.", silo.Errors);

        async Task ExpectAsync(string line, params string[] command)
        {
            await cluster.CallAsync(command);
            await silo.UntilAsync(() => silo.Errors.Contains(line));
            Assert.Contains(line, silo.Errors);
        }
    }
}
