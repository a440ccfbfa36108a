using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class ExitCodeTests
{
    [Theory]
    [InlineData("", "--help")]
    [InlineData("rnu kick.yaml", "rnu")]
    [InlineData("run", "run --help")]
    [InlineData("run kick.yaml --jobs 0", "--jobs cannot be '0'")]
    [InlineData("run kick.yaml --job 2", "--job")]
    [InlineData("run absent.yaml", "absent.yaml: there is no such file")]
    [InlineData("check .", "this is a folder")]
    [InlineData("run kick.yaml --out kick.yaml", "cannot hold the results")]
    public async Task BadArgumentsAreBadInput(string arguments, string message)
    {
        using var workspace = new Workspace("name: kick");

        RunningProgram.Ending ending = await workspace.CallInNewProcessAsync(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Contains(message, ending.With(ExitCode.BadInput).Errors);
        Assert.Empty(ending.Output);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("check")]
    public async Task MistakesAreReportedBeforeAnyWorkAndStayText(string command)
    {
        using var workspace = new Workspace("initial:\n  omega_0: 2\n  \"\\e[2J\": 1");

        string[] errors = (await workspace.CallAsync(command, "kick.yaml")).With(ExitCode.BadInput).Errors.Split('\n');

        Assert.Equal("kick.yaml:2: unknown key 'omega_0' under 'initial'. Did you mean 'omega0'?", errors[0]);
        Assert.StartsWith(@"kick.yaml:3: unknown key '\x1b[2J'", errors[1]);
        Assert.Single(Directory.GetFileSystemEntries(workspace.Root));
    }

    [Fact]
    public async Task AFailedPointIsShownAndTheOthersGoOn()
    {
        using var workspace = new Workspace("{name: other, sweep: {omega0: [1, -1, 2]}}");

        RunningProgram.Ending ending = (await workspace.RunAsync("--out", workspace[""])).With(ExitCode.Incomplete);

        Assert.Contains("point 1 (omega0 = -1) failed: 'omega0' is -1", ending.Errors);
        Assert.Equal(["steady", "failed", "steady"], workspace.Table().Select(row => row["status"]));
    }

    [Fact]
    public async Task ASolitonThatDispersesIsAnAnswer()
    {
        using var workspace = new Workspace("initial: {r0: -0.6*sech(y)}");

        (await workspace.RunAsync()).With(ExitCode.Success);

        Assert.Equal("dispersed", Assert.Single(workspace.Table())["status"]);
    }

    [Fact]
    public async Task ADamagedStoreIsReportedAndItsFolderLeftAlone()
    {
        using var workspace = new Workspace("name: kick");
        Directory.CreateDirectory(workspace[""]);
        File.WriteAllText(workspace["sweep.db"], "not a database");
        File.WriteAllText(workspace["results.csv"], "all that is left");

        Assert.Contains("sweep.db is damaged", (await workspace.RunAsync()).With(ExitCode.BadInput).Errors);

        Assert.Equal("not a database", File.ReadAllText(workspace["sweep.db"]));
        Assert.Equal("all that is left", File.ReadAllText(workspace["results.csv"]));
    }
}
