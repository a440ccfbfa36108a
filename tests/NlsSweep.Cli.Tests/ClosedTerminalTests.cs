using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class ClosedTerminalTests
{
    private const string Sweep = "{solver: {until: 1}, sweep: {omega0: {from: 1, to: 2, count: 20}}}";
    private const string Disowned = "\"$@\" & disown";

    /// <summary>With a terminal, the dashboard would stay up until Ctrl-C.</summary>
    [Fact]
    public async Task ADisownedRunGoesOnToItsEnd()
    {
        using var workspace = new Workspace(Sweep);
        using RunningProgram run = Close("at a time", Disowned, workspace, ["run", "kick.yaml", "--dashboard", $"{Tool.FreePort()}"]);

        Assert.Equal("0\n", (await run.EndAsync()).Output);
        Assert.Equal(20, workspace.Table().Count);
    }

    [Fact]
    public async Task ARunThatIsHungUpOnStopsAsAfterCtrlC()
    {
        using var workspace = new Workspace(TestCluster.Endless);
        using RunningProgram run = Close("0/1", "\"$@\"", workspace, ["run", "kick.yaml"]);

        Assert.Equal($"{(int)ExitCode.Interrupted}\n", (await run.EndAsync()).Output);
        Assert.True(File.Exists(workspace["results.partial.csv"]));
    }

    /// <summary>The client's terminal closes before there is a silo, and the silo's while it is starting.</summary>
    [Fact]
    public async Task ASupervisedSiloAndAWaitingClientGoOn()
    {
        using var cluster = new TestCluster(Sweep);
        (string, string) database = ("NLSSWEEP_DATABASE", cluster.Database.Url);
        string supervise = Path.Combine(AppContext.BaseDirectory, "deploy", "supervise.sh");
        string[] ports = ["--silo-port", $"{Tool.FreePort()}", "--gateway-port", $"{Tool.FreePort()}", "--http-port", $"{Tool.FreePort()}"];
        using RunningProgram client =
            Close("0/20", Disowned, cluster.Workspace, ["submit", "kick.yaml", "--out", "results/kick"], database);
        await client.UntilAsync(() => client.Errors.Contains("closed"));

        // This one is not disowned, and so gets SIGHUP.
        using RunningProgram silo =
            Close("The dashboard is", $"bash '{supervise}' \"$@\"", cluster.Workspace, ["silo", .. ports], database);
        await silo.UntilAsync(() => client.HasExited);

        Assert.False(silo.HasExited, silo.Errors);
        Assert.Equal("0\n", (await client.EndAsync()).Output);
        Assert.Equal(20, cluster.Workspace.Table().Count);
        Assert.Equal("0\n", (await silo.EndAsync(Signal.Terminate)).Output);
    }

    [Theory]
    [InlineData("set -o pipefail; \"$@\" 2>/dev/full | true", "run kick.yaml", true)]
    [InlineData("\"$@\" >/dev/full", "new", false)]
    public async Task OnlyOutputThatAFileLosesIsAnError(string script, string command, bool succeeds)
    {
        using var workspace = new Workspace("solver: {until: 0.1}");
        using var program = RunningProgram.Under(["bash", "-c", script, "bash"], workspace.Root, command.Split(' '));

        Assert.Equal(succeeds, (await program.EndAsync()).Code == 0);
    }

    private static RunningProgram Close(
        string after, string line, Workspace workspace, string[] arguments, params (string, string)[] variables)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "close_terminal.py");
        return RunningProgram.Under(["python3", script, after, line], workspace.Root, arguments, variables);
    }
}
