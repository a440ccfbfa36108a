using NlsSweep.Cli.Terminal;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Cli.Tests;

public sealed class ExampleTests
{
    /// <summary>One undisturbed run of the README's sweep, for all the tests that look at it.</summary>
    internal static Lazy<Task<FinishedRun>> KickedSoliton { get; } = new(async () =>
    {
        using var workspace = new Workspace(Example("kicked-soliton.yaml"));
        RunningProgram.Ending ending = (await workspace.CallInNewProcessAsync("run", "kick.yaml")).With(ExitCode.Success);
        long bytes = new DirectoryInfo(workspace[""]).EnumerateFiles().Sum(file => file.Length);
        return new FinishedRun(ending, workspace.Table(), workspace.Numbers(), bytes);
    });

    /// <summary>The expected limits are those of the Zakharov–Shabat eigenvalues, with v0 = 0.5 added to the velocity.</summary>
    [Theory]
    [InlineData("0", 1.71377185, 0.5)]
    [InlineData("1.5", 1.47282457, 0.69776756)]
    public async Task TheKickedSolitonSettlesToItsExactLimits(string k, double omega, double velocity)
    {
        Dictionary<string, string> row = (await KickedSoliton.Value).Table.Single(row => row["a"] == "0.2" && row["k"] == k);

        Assert.Equal(omega, Number(row["omega_inf"]), tolerance: 1e-6);
        Assert.Equal(velocity, Number(row["v_inf"]), tolerance: 1e-6);
    }

    [Fact]
    public async Task ARunSumsUpOnStandardOutputAndLogsOnlyItsProgress()
    {
        FinishedRun run = await KickedSoliton.Value;
        double[] omegas = [.. run.Table.Select(row => Number(row["omega_inf"]))];

        Assert.Equal(Enumerable.Range(0, 310).Select(j => $"{j} steady"), run.Table.Select(row => $"{row["point"]} {row["status"]}"));
        Assert.Contains("steady     310", run.Ending.Output);
        Assert.Contains($"omega_inf  {omegas.Min():g7} to {omegas.Max():g7}", run.Ending.Output);
        Assert.Matches(@"^kick: 310 points, \d+ at a time\n(\d+/310[ -~]*\n)+$", run.Ending.Errors);
    }

    [Fact]
    public async Task CheckForetellsTheDiskSpaceAndWritesNothing()
    {
        using var workspace = new Workspace(Example("kicked-soliton.yaml"));

        string output = (await workspace.CallAsync("check", "kick.yaml")).With(ExitCode.Success).Output;

        Assert.StartsWith("kick: 310 points", output);
        Assert.Matches(@"Time: .* \d+(\.\d)? \w+ of solving", output);
        double foretold = 1e6 * Number(output.Split("Disk:   about ")[1].Split(" MB")[0]);
        Assert.InRange(foretold / (await KickedSoliton.Value).Bytes, 0.9, 1.1);
        Assert.Single(Directory.GetFileSystemEntries(workspace.Root));
    }

    [Fact]
    public async Task ThePaperExampleGivesTheLimitsThatItsHeaderStates()
    {
        using var workspace = new Workspace(Example("paper-example.yaml"));

        (await workspace.RunAsync()).With(ExitCode.Success);

        Dictionary<string, string> row = Assert.Single(workspace.Table());
        Assert.Equal(1.00123407, Number(row["omega_inf"]), tolerance: 1e-6);
        Assert.Equal(0.5, Number(row["v_inf"]), tolerance: 1e-6);
    }

    [Fact]
    [LongTest]
    public async Task TheCollisionExampleEndsAsItsHeaderStates()
    {
        using var workspace = new Workspace(Example("collision.yaml"));

        (await workspace.RunAsync()).With(ExitCode.Success);

        // Points 0 and 4 are the slowest, in phase and out of phase.
        ILookup<string, double> velocities = workspace.Table("solitons.csv").ToLookup(row => row["point"], row => Number(row["v_inf"]));
        Assert.Equal(3, velocities["0"].Count());
        Assert.Equal(0, velocities["0"].First(), tolerance: 1e-3);
        Assert.Equal([-0.25, 0.25], velocities["4"].Order().Select(velocity => Math.Round(velocity, 2)));
        Assert.All(workspace.Table(), row => Assert.Equal(Number(row["solitons_out"]), velocities[row["point"]].Count()));
    }

    [Fact]
    public async Task CheckPrintsTheEquationAndTheStartThatItRead()
    {
        using var workspace = new Workspace("""
            model: {dispersion: 1/2, beta: rho, potential: 3*delta(x - 1), loss: 0.01*rho, constant_after: 1}
            initial: {omega0: 2, r0: 0.5*phi, d0: -20}
            solver: {until: 0.01, tolerance: 1e-2}
            """);

        string output = (await workspace.CallAsync("check", "kick.yaml")).With(ExitCode.Success).Output;

        // The soliton is 2·sech 2x, of mass 4.
        string[] lines = ["i u_t + 0.5 Δu + β u - V u + i Γ u = 0", "V = 3*delta(x - 1)", "mass 9\n", "height 2 and width 0.8814"];
        Assert.All(lines, line => Assert.Contains(line, output));
    }

    [Theory]
    [LongTest]
    [InlineData("satsuma-yajima.yaml", "N", 1, 0.5)]
    [InlineData("quench.yaml", "g", 0.5, 1)]
    public async Task ThePulseAndTheQuenchGiveTheSolitonsThatTheirHeadersState(string example, string axis, double power, double unit)
    {
        using var workspace = new Workspace(Example(example));

        (await workspace.RunAsync()).With(ExitCode.Success);

        Assert.InRange(workspace.Table("solitons.csv").Count, 11, 13);
        Assert.All(workspace.Table("solitons.csv"), row => Assert.Equal(
            unit * Math.Pow((2 * (Math.Pow(Number(row[axis]), power) - Number(row["rank"]))) - 1, 2), Number(row["omega_inf"]),
                tolerance: 1e-5));
    }

    /// <summary>Roberts et al. (Phys. Rev. Lett. 86, 4211) quote the Gross–Pitaevskii value as 0.574.</summary>
    [Fact]
    [LongTest]
    public async Task TheTrapExampleFindsTheCriticalMass()
    {
        using var workspace = new Workspace(Example("critical-mass.yaml"));

        await workspace.RunAsync();

        Assert.InRange(Number(Assert.Single(workspace.Table("thresholds.csv"))["mass"]), 0.574, 0.576);
    }

    internal sealed record FinishedRun(
        RunningProgram.Ending Ending, List<Dictionary<string, string>> Table, List<string> Numbers, long Bytes);
}
