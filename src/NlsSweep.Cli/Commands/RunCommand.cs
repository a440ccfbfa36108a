using System.CommandLine;
using System.Diagnostics;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Storage;
using NlsSweep.Storage.Sqlite;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep run</c>: computes what is missing from a sweep on this machine, and writes its table.</summary>
internal sealed class RunCommand : Command
{
    private readonly SweepFileArgument _file = new();
    private readonly JobsOption _jobs = new();
    private readonly CheckpointOption _checkpoints = new();
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for results.csv and sweep.db. The default is results/<name>.",
        HelpName = "DIR",
    };

    public RunCommand()
        : base("run", "Run a sweep on this machine. Run again, it computes only what is missing.")
    {
        Add(_file);
        Add(_out);
        Add(_jobs);
        Add(_checkpoints);
        SetAction(async (arguments, _) => (int)await ExecuteAsync(arguments));
    }

    private async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        using var interruption = new Interruption();
        var clock = Stopwatch.StartNew();
        if (_file.Read(arguments) is not { } plan)
        {
            return ExitCode.BadInput;
        }

        ExitCode onError = ExitCode.BadInput;
        try
        {
            using ResultFolder folder = ResultFolder.Take(arguments.GetValue(_out) ?? Path.Combine("results", plan.Name));
            await using SqliteStore store = SqliteStore.Open(folder.Store);
            folder.RemoveTables();
            onError = ExitCode.Incomplete;

            var options = new SolverOptions(arguments.GetValue(_jobs)) { CheckpointInterval = arguments.GetValue(_checkpoints) };
            SweepProgress end = await ComputeAsync(plan, store, options, interruption.Token);
            if (end.Fault is not null)
            {
                Console.Error.WriteLines(end.Fault, Summary.Stopped(plan, end.Tally));
                return ExitCode.Incomplete;
            }

            bool complete = end.Tally.Done == plan.Count;
            string table = complete ? folder.Table : folder.PartialTable;
            await new CsvTable(plan).WriteAsync(table, store.ReadRowsAsync(plan, end.Reached));
            Console.Out.WriteLines([.. Summary.Lines(plan, end.Tally, clock.Elapsed), $"Wrote {table}"]);
            return !complete ? ExitCode.Interrupted : end.Tally.Failures > 0 ? ExitCode.Incomplete : ExitCode.Success;
        }
        catch (Exception error) when (error is StoreException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLines(error.Message);
            return onError;
        }
    }

    private static async Task<SweepProgress> ComputeAsync(SweepPlan plan, SqliteStore store, SolverOptions options, CancellationToken stop)
    {
        Console.Error.WriteLines($"{Summary.Size(plan)}, {options.Slots} at a time");
        Task<Guid> saved = store.SaveSweepAsync(plan.Source);
        await using EmbeddedSilo silo = await EmbeddedSilo.StartAsync(store, options);
        ISweepGrain sweep = silo.Sweep(await saved);
        return await ProgressView.For(plan).ShowAsync(show => sweep.RunAsync(show, stop));
    }
}
