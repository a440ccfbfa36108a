using System.Collections.Concurrent;
using System.Diagnostics;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Storage;
using NlsSweep.Storage.Sharing;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Cli.Commands;

/// <summary><c>submit --wait</c>: follows one version of a sweep in the store, and says how it ended.</summary>
/// <param name="store">The cluster's store.</param>
/// <param name="plan">The version, under the name that it goes by.</param>
/// <param name="known">The claims on names of which the user need not be told.</param>
internal sealed class SweepWait(SweepStore store, SweepPlan plan, IEnumerable<NameClaim> known)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);

    private readonly HashSet<string> _told = [.. known.Select(claim => claim.Token)];
    private readonly ConcurrentQueue<string> _news = [];
    private string? _fault;

    /// <param name="folder">The folder to fill once the sweep is done, if there is one.</param>
    public async Task<ExitCode> RunAsync(ResultFolder? folder)
    {
        var clock = Stopwatch.StartNew();
        SweepProgress end = await FollowAsync();
        if (end.State != SweepState.Done)
        {
            bool cancelled = end.State == SweepState.Cancelled;
            Console.Error.WriteLines(
                cancelled ? await ExplainEndAsync() : $"The cluster goes on with {plan.Name}. The same command waits again.");
            return cancelled ? ExitCode.Incomplete : ExitCode.Interrupted;
        }

        IReadOnlyList<string> written = [];
        if (folder is not null)
        {
            await using SweepStore local = SweepStore.OpenFile(folder.Store);
            folder.RemoveTables();
            written = await folder.WriteTablesAsync(await store.CopyAsync(await store.Sweeps.GetAsync(plan.Version.Id), local), local);
        }

        Console.Out.WriteLines([.. await Summary.LinesAsync(store, plan, end, clock.Elapsed), .. written.Select(file => $"Wrote {file}")]);
        return Summary.Code(end.Tally);
    }

    private async Task<SweepProgress> FollowAsync()
    {
        using var interruption = new Interruption();
        using var ended = new CancellationTokenSource();
        Task watching = WatchNamesAsync(ended.Token);
        SweepProgress end = await ProgressView.For(plan)
            .ShowAsync(show => store.FollowAsync(plan.Version.Id, progress => Show(show, progress), interruption.Token));
        await ended.CancelAsync();
        await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (end.State == SweepState.Done)
        {
            Note(await new SweepNames(store).ListAsync());
        }

        Console.Error.WriteLines(_news);
        return end;
    }

    private void Show(Action<SweepProgress> show, SweepProgress progress)
    {
        Console.Error.WriteLines(progress.Fault is not null && progress.Fault != _fault ? [$"The sweep is paused. {progress.Fault}"] : []);
        _fault = progress.Fault;
        while (_news.TryDequeue(out string? line))
        {
            Console.Error.WriteLines(line);
        }

        show(progress);
    }

    private async Task WatchNamesAsync(CancellationToken stop)
    {
        while (true)
        {
            await Task.Delay(LookInterval, stop);
            Note(await new SweepNames(store).ListAsync().WaitAsync(stop));
        }
    }

    private void Note(List<NameClaim> claims)
    {
        foreach (NameClaim other in claims.Where(claim => claim.Asked == plan.Name && claim.Name != plan.Name && _told.Add(claim.Token)))
        {
            _news.Enqueue($"Another sweep named {plan.Name} goes by {other.Name}, and leaves yours as it is. It is by {other.Origin}");
        }
    }

    private async Task<string> ExplainEndAsync()
    {
        List<StoredSweep> versions = (await store.Sweeps.HistoryAsync()).FindAll(version => version.Name == plan.Name);
        int own = versions.FindIndex(version => version.Id == plan.Version.Id);
        if (own < 0 || (await store.Sweeps.ListAsync()).FindLast(sweep => sweep.Name == plan.Name) is not { } current)
        {
            return $"{plan.Name} was deleted.";
        }

        if (current.Id == plan.Version.Id)
        {
            return $"{plan.Name} was cancelled.";
        }

        SweepSource source = await store.Sweeps.SourceAsync(current.Id);
        string change = HistoryEntry.Describe(versions[own], await store.Sweeps.SourceAsync(plan.Version.Id), current, source);
        int number = versions.Count(version => version.Version.Sequence < current.Version.Sequence) + 1;
        return $"{plan.Name} was replaced by its version {number}, from {source.Path}: {change}. Its results are kept, and "
            + (current.Numerics > plan.Numerics ? "the newer release's 'submit --wait'" : "'submit --wait' with that file")
            + " waits for the rest.";
    }
}
