using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class AddressLimitTests
{
    // A login node has many cores, and so the program has many threads and glibc allows eight arenas for each core.
    private static readonly (string, string)[] LoginNode = [("DOTNET_PROCESSOR_COUNT", "64"), ("MALLOC_ARENA_TEST", "512")];

    [Fact]
    public async Task ASweepRunsAndOnlyAGridThatCannotFitIsRefused()
    {
        using var workspace = new Workspace("{solver: {until: 1}, sweep: {omega0: {from: 1, to: 2, count: 64}}}");

        (await RunAsync(workspace, "--dashboard", $"{Tool.FreePort()}")).With(ExitCode.Success);
        Assert.Equal(64, workspace.Table().Count);

        workspace.Edit("{model: {dimension: 2, beta: rho^0.5}, solver: {half_width: 100, points: 4096}}");
        Assert.Contains("'ulimit -v' leaves 1.6 GB", (await RunAsync(workspace)).With(ExitCode.BadInput).Errors);
    }

    private static async Task<RunningProgram.Ending> RunAsync(Workspace workspace, params string[] options)
    {
        using var run = RunningProgram.Under(
            ["bash", "-c", "ulimit -v 4000000 && exec \"$@\"", "bash"], workspace.Root, ["run", "kick.yaml", .. options], LoginNode);
        return await run.EndAsync();
    }
}
