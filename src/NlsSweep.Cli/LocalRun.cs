using System.Diagnostics;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cli;

/// <summary>A sweep on this machine, from its plan to the files in its folder.</summary>
internal sealed class LocalRun(SweepPlan plan, SolverOptions options)
{
    public async Task<ExitCode> RunAsync(string path, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        ExitCode onError = ExitCode.BadInput;
        try
        {
            using ResultFolder folder = ResultFolder.Take(path);
            await using SweepStore store = SweepStore.OpenFile(folder.Store);
            folder.RemoveTables();
            onError = ExitCode.Incomplete;

            SweepProgress end = await ComputeAsync(store, stop);
            if (end.Fault is not null)
            {
                Console.Error.WriteLines(end.Fault, Summary.Stopped(plan, end.Tally));
                return ExitCode.Incomplete;
            }

            bool complete = end.Tally.Done == plan.Count;
            IEnumerable<string> written = complete
                ? await folder.WriteTablesAsync(plan, store)
                : [await folder.WritePartialTableAsync(plan, store, end.Reached)];
            Console.Out.WriteLines([.. Summary.Lines(plan, end.Tally, clock.Elapsed), .. written.Select(file => $"Wrote {file}")]);
            return complete ? Summary.Code(end.Tally) : ExitCode.Interrupted;
        }
        catch (Exception error) when (error is StoreException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLines(error.Message);
            return onError;
        }
    }

    private async Task<SweepProgress> ComputeAsync(SweepStore store, CancellationToken stop)
    {
        Console.Error.WriteLines($"{Summary.Size(plan)}, {options.Slots} at a time");
        await using EmbeddedSilo silo = await EmbeddedSilo.StartAsync(store, options);
        ISweepGrain sweep = await silo.StartAsync(plan);
        return await ProgressView.For(plan).ShowAsync(show => sweep.FollowAsync(show, stop));
    }
}
