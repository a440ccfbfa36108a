using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Solving;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Checkpoints;

namespace NlsSweep.Cli.Tests;

public sealed class ResumeTests
{
    private const string Small = """
        model: {beta: 2*rho}
        initial: {r0: a*exp(-y^2 + i*k*y)}
        sweep:
          a: [0.1, 0.2]
          k: {from: 0.1, to: 0.3, step: 0.1}
        """;

    [Fact]
    public Task ASweepInterruptedAtRandomMomentsEndsWithTheSameNumbers() => CutAtRandomMomentsAsync(Signal.Interrupt, seed: 2);

    [Fact]
    [LongTest]
    public Task ASweepKilledAtRandomMomentsEndsWithTheSameNumbers() => CutAtRandomMomentsAsync(Signal.Kill, seed: 1);

    [Fact]
    [LongTest]
    public async Task ALongSimulationGoesOnFromItsCheckpoints()
    {
        string sweep = LongSweep(steps: 8 * StepsInASecond());
        Problem problem = Yaml.Plan(sweep).Valid().Problem;
        using var unbroken = new Workspace(sweep);
        using var workspace = new Workspace(sweep);

        using RunningProgram killed = workspace.Start("--checkpoint-every", "0.2");
        await killed.UntilAsync(() => workspace.StoredCheckpoint() is not null);
        await killed.EndAsync(Signal.Kill);
        List<Checkpoint> checkpoints = [workspace.StoredCheckpoint()!];

        // No periodic checkpoint is due in these runs, so a later state can only come from the stop.
        foreach (Signal signal in (Signal[])[Signal.Interrupt, Signal.Terminate])
        {
            using RunningProgram resumed = workspace.Start("--checkpoint-every", "1e6", "--dashboard", $"{Tool.FreePort()}");
            await resumed.UntilAsync(() => resumed.Errors.Contains("point 0 resumes from its checkpoint"));
            await resumed.UntilStepsExceedAsync(0);
            (await resumed.EndAsync(signal)).With(ExitCode.Interrupted);
            checkpoints.Add(workspace.StoredCheckpoint()!);
        }

        (await workspace.RunAsync()).With(ExitCode.Success);
        (await unbroken.RunAsync()).With(ExitCode.Success);

        long[] steps = [.. checkpoints.Select(checkpoint => new Simulation(problem, checkpoint.State).Steps)];
        Assert.True(steps[0] > 0 && steps[0] < steps[1] && steps[1] < steps[2], string.Join(", ", steps));
        Assert.True(checkpoints[0].CpuSeconds < checkpoints[1].CpuSeconds);
        Assert.Equal(unbroken.Numbers(), workspace.Numbers());
        Assert.Null(workspace.StoredCheckpoint());
    }

    [Fact]
    public async Task AWidenedAxisComputesOnlyItsNewPoints()
    {
        using var workspace = new Workspace(Small);
        await workspace.RunAsync();
        List<Dictionary<string, string>> narrow = workspace.Table();

        workspace.Edit(Small.Replace("from: 0.1, to: 0.3", "from: -0.1, to: 0.4"));
        RunningProgram.Ending ending = (await workspace.RunAsync()).With(ExitCode.Success);

        // A point that was computed again would not have taken the same microseconds.
        Assert.Contains("(6 computed, 6 reused)", ending.Output);
        Assert.Equal(
            narrow.Select(WithoutPoint),
            workspace.Table().Where(row => row["k"] is "0.1" or "0.2" or "0.3").Select(WithoutPoint));

        static string WithoutPoint(Dictionary<string, string> row) => string.Join(',', row.Skip(1));
    }

    [Fact]
    public async Task AnEditedBetaMeetsNoStaleResult()
    {
        string edited = Small.Replace("2*rho", "2.5*rho");
        using var fresh = new Workspace(edited);
        using var workspace = new Workspace(Small);
        await Task.WhenAll(fresh.RunAsync(), workspace.RunAsync());
        List<string> before = workspace.Numbers();

        workspace.Edit(edited);
        (await workspace.RunAsync()).With(ExitCode.Success);

        Assert.Equal(fresh.Numbers(), workspace.Numbers());
        Assert.Empty(before.Intersect(workspace.Numbers()));
    }

    [Fact]
    public async Task ARunHoldsItsFolderUntilItDiesAndLeavesNoOlderTable()
    {
        using var workspace = new Workspace(Small);
        (await workspace.RunAsync()).With(ExitCode.Success);
        workspace.Edit(LongSweep(steps: 1_000_000_000));
        using RunningProgram holder = workspace.Start();
        await holder.UntilAsync(() => holder.Errors.Contains("1 point"));

        Assert.Contains("in use by another run", (await workspace.RunAsync()).With(ExitCode.BadInput).Errors);
        await holder.EndAsync(Signal.Kill);
        Assert.False(File.Exists(workspace["results.csv"]));

        workspace.Edit(Small);
        Assert.Contains("(0 computed, 6 reused)", (await workspace.RunAsync()).With(ExitCode.Success).Output);
    }

    private static async Task CutAtRandomMomentsAsync(Signal signal, int seed)
    {
        List<string> unbroken = (await ExampleTests.KickedSoliton.Value).Numbers;
        using var workspace = new Workspace(Workspace.Example("kicked-soliton.yaml"));
        var random = new Random(seed);
        List<int> saved = [0];

        // The first two cuts fall in the start-up, and the others among the commits.
        for (int cut = 0; cut < 5; cut++)
        {
            using RunningProgram program = workspace.Start("--jobs", "1");
            int wanted = cut < 2 ? 0 : saved[^1] + random.Next(1, 40);
            await program.UntilAsync(() => workspace.StoredResults() >= wanted);
            await Task.Delay(random.Next(cut < 2 ? 1000 : 20), TestContext.Current.CancellationToken);
            RunningProgram.Ending ending = await program.EndAsync(signal);

            saved.Add(workspace.StoredResults());
            Assert.True(saved[^1] >= Math.Min(Math.Max(wanted, saved[^2]), unbroken.Count), "Committed results were lost.");
            if (saved[^1] < unbroken.Count)
            {
                Assert.False(File.Exists(workspace["results.csv"]));
                if (signal == Signal.Interrupt && cut >= 2)
                {
                    Assert.Contains($"Stopped with {saved[^1]} of", ending.With(ExitCode.Interrupted).Output);
                    Assert.Equal(saved[^1], workspace.Numbers("results.partial.csv").Intersect(unbroken).Count());
                    Assert.Equal(saved[^1], workspace.Table("solitons.partial.csv").Count(row => row["rank"] == "0"));
                }
            }
        }

        RunningProgram.Ending last = (await workspace.RunAsync()).With(ExitCode.Success);

        Assert.Contains(saved, count => count > 0 && count < unbroken.Count);
        Assert.Contains($"({unbroken.Count - saved[^1]} computed, {saved[^1]} reused)", last.Output);
        Assert.Equal(unbroken, workspace.Numbers());
        Assert.False(File.Exists(workspace["results.partial.csv"]));
        Assert.False(File.Exists(workspace["solitons.partial.csv"]));
    }

    private static string LongSweep(long steps) =>
        $"{{initial: {{r0: 0.2*exp(-y^2 + i*y)}}, solver: {{until: {steps}/128, dt: 1/128, half_width: 64, points: 2048}}}}";

    /// <summary>Sizes the long simulation, which must outlast a checkpoint on a fast machine and still end on a slow one.</summary>
    private static long StepsInASecond()
    {
        var simulation = new Simulation(Yaml.Plan(LongSweep(steps: 1_000_000_000)).Valid().Problem);
        StepsIn(seconds: 0.7);
        return 2 * StepsIn(seconds: 0.5);

        long StepsIn(double seconds)
        {
            (long steps, double end) = (simulation.Steps, ThreadClock.Seconds + seconds);
            while (ThreadClock.Seconds < end)
            {
                simulation.Advance();
            }

            return simulation.Steps - steps;
        }
    }
}
