using System.CommandLine;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Solving;
using NlsSweep.Dashboard.Paper;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep paper</c>: runs the paper's experiments as ordinary sweeps, and draws them on one page.</summary>
internal sealed class PaperCommand : Command
{
    private readonly JobsOption _jobs = new();
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for paper.html and for each experiment's results.",
        HelpName = "DIR",
        DefaultValueFactory = _ => Path.Combine("results", "paper"),
    };

    public PaperCommand()
        : base("paper", "Recompute the tables and figures of Soffer and Zhao's paper.")
    {
        Add(_out);
        Add(_jobs);
        SetAction(async (arguments, _) => (int)await ExecuteAsync(arguments.GetRequiredValue(_out), arguments.GetValue(_jobs)));
    }

    private static async Task<ExitCode> ExecuteAsync(string folder, int jobs)
    {
        using var interruption = new Interruption();
        Dictionary<string, RecordedPoint[]> runs = [];
        foreach (SweepPlan plan in Experiments.Plans())
        {
            string path = Path.Combine(folder, plan.Name);

            // The page shows what this release computes, so it keeps no results of older numerics.
            var run = new LocalRun(plan, new SolverOptions(jobs)) { Recomputes = true };
            if (await run.RunAsync(path, interruption.Token) is not ExitCode.Success and var code)
            {
                return code;
            }

            using ResultFolder results = ResultFolder.Take(path);
            await using SweepStore store = SweepStore.OpenFile(results.Store);
            SweepPlan stored = await store.Sweeps.PlanAsync((await store.Sweeps.WithSameFileAsync(plan))!.Id);
            runs[plan.Name] = await store.ReadRecordingsAsync(stored).ToArrayAsync();
        }

        var experiments = new Experiments(runs);
        string page = Path.Combine(folder, "paper.html");
        await PaperPage.WriteAsync(page, experiments);
        Console.Out.WriteLines([.. ErrorTable.Both(experiments).SelectMany(table => table.Lines()), "", $"Wrote {page}"]);
        return ExitCode.Success;
    }
}
