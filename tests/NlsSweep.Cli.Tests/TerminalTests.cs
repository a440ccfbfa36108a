using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using Spectre.Console;
using Status = NlsSweep.Physics.Outcomes.Status;

namespace NlsSweep.Cli.Tests;

public sealed class TerminalTests
{
    [Fact]
    public void TheRateLeavesOutThePointsThatAResumedRunSkipped()
    {
        var rate = new ProgressRate();

        Assert.Equal("4,000/10,000", rate.Describe(TallyOf(reused: 4000, computed: 0), 10_000, TimeSpan.FromSeconds(1)));
        Assert.Equal("5,000/10,000", rate.Describe(TallyOf(reused: 5000, computed: 0), 10_000, TimeSpan.FromSeconds(2)));
        Assert.Equal("5,100/10,000, 10 points/s, 8.2 min left", rate.Describe(TallyOf(5000, 100), 10_000, TimeSpan.FromSeconds(12)));
    }

    [Fact]
    public void TheRateOfSlowPointsCountsTheWaitForTheFirst()
    {
        var rate = new ProgressRate();

        rate.Describe(Tally.Empty, 4, TimeSpan.FromMinutes(59));

        Assert.Equal("1/4, 1 points/h, 3 h left", rate.Describe(TallyOf(reused: 0, computed: 1), 4, TimeSpan.FromHours(1)));
    }

    [Fact]
    public async Task TheBarShowsANoticeAsText()
    {
        using var screen = new StringWriter();
        IAnsiConsole terminal = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(screen),
            Ansi = AnsiSupport.Yes,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        terminal.Profile.Width = 100;
        var progress = new SweepProgress { Tally = TallyOf(0, 1), Notices = [new(1, "failed: [red]\e[2J[/", IsFailure: true)] };

        await new ProgressBar(Yaml.Plan("sweep: {v0: [0, 0.5]}"), terminal).ShowAsync(show =>
        {
            show(progress);
            return Task.FromResult(progress);
        });

        Assert.Contains(@"point 1 (v0 = 0.5) failed: [red]\x1b[2J[/", screen.ToString());
        Assert.Matches(@"1/2, .* left", screen.ToString());
    }

    private static Tally TallyOf(long reused, long computed) =>
        Tally.Empty with { Counts = Tally.Empty.Counts.Add(Status.Steady, reused + computed), Reused = reused, Computed = computed };
}
