using System.CommandLine;
using System.Diagnostics;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep submit</c>: hands a sweep to the cluster, and may wait for its table.</summary>
internal sealed class SubmitCommand : ClusterCommand
{
    private readonly SweepFileArgument _file = new();
    private readonly RecomputeOption _recompute = new();
    private readonly Option<bool> _wait = new("--wait") { Description = "Show the progress until the sweep ends." };
    private readonly Option<string> _out =
        new("--out") { Description = "Wait, and then fill this folder as 'run' does.", HelpName = "DIR" };

    public SubmitCommand()
        : base("submit", "Hand a sweep to the cluster. Only what its database lacks is computed.")
    {
        Add(_file);
        Add(_wait);
        Add(_out);
        Add(_recompute);
    }

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        // The silos' memory is not known here.
        if (_file.Read(arguments, double.MaxValue) is not { } plan)
        {
            return ExitCode.BadInput;
        }

        Console.Error.WriteLines(PlanWarnings.BeforeARun(plan));
        using ResultFolder? folder = arguments.GetValue(_out) is { } path ? ResultFolder.Take(path) : null;
        await using SweepStore store = await OpenAsync(arguments);
        StoredSweep? earlier = (await store.Sweeps.ListAsync()).FindLast(sweep => sweep.Name == plan.Name);

        // The same file again changes nothing, so it does not call off a recomputation that is under way.
        StoredSweep? same = await store.Sweeps.WithSameFileAsync(plan);
        bool recompute = arguments.GetValue(_recompute)
            || (same is { Version.Recomputes: true, State: not SweepState.Cancelled } && same.Numerics == plan.Numerics);
        bool hasSilos = await new ClusterClient(store, Tls(arguments)).SubmitAsync(plan, recompute);
        StoredSweep submitted = await store.Sweeps.WithSameFileAsync(plan)
            ?? throw new StoreException($"Another sweep named {plan.Name} was submitted at the same moment, and has replaced this one.");
        SweepPlan stored = await store.Sweeps.PlanAsync(submitted.Id);
        Console.Error.WriteLines(Receipt(stored, earlier, hasSilos));
        if (arguments.GetValue(_wait) || folder is not null)
        {
            var retrying = new SweepStore(new RetryingDatabase(store.Database, line => Console.Error.WriteLines(line)));
            return await WaitAsync(stored, retrying, folder);
        }

        Console.Error.WriteLines(await OlderRows.LookUpAsync(store, stored));
        return ExitCode.Success;
    }

    private static IEnumerable<string> Receipt(SweepPlan plan, StoredSweep? earlier, bool hasSilos)
    {
        bool isSame = earlier?.Id == plan.Version.Id;
        yield return Summary.Size(plan) + (isSame, earlier?.State) switch
        {
            (true, SweepState.Done) => ", already done.",
            (true, SweepState.Paused) => $", already submitted and paused. 'nlssweep resume {plan.Name}' goes on with it.",
            (true, SweepState.Running) => ", already running.",
            (false, SweepState.Running or SweepState.Paused) =>
                ", submitted. It replaces the unfinished sweep of that name, whose results are kept.",
            _ => ", submitted.",
        };
        if (!hasSilos && !(isSame && earlier!.State == SweepState.Done))
        {
            yield return "No silo of this version is running. The sweep starts when one joins.";
        }
    }

    private static async Task<ExitCode> WaitAsync(SweepPlan plan, SweepStore store, ResultFolder? folder)
    {
        (var clock, Guid id, string? fault) = (Stopwatch.StartNew(), plan.Version.Id, null);
        SweepProgress end;
        using (var interruption = new Interruption())
        {
            end =
                await ProgressView.For(plan).ShowAsync(show => store.FollowAsync(id, progress => Show(show, progress), interruption.Token));
        }

        if (end.State != SweepState.Done)
        {
            bool cancelled = end.State == SweepState.Cancelled;
            Console.Error.WriteLines(
                cancelled ? $"{plan.Name} was cancelled." : $"The cluster goes on with {plan.Name}. The same command waits again.");
            return cancelled ? ExitCode.Incomplete : ExitCode.Interrupted;
        }

        IReadOnlyList<string> written = [];
        if (folder is not null)
        {
            await using SweepStore local = SweepStore.OpenFile(folder.Store);
            folder.RemoveTables();
            written = await folder.WriteTablesAsync(await store.CopyAsync(await store.Sweeps.GetAsync(id), local), local);
        }

        Console.Out.WriteLines([.. await Summary.LinesAsync(store, plan, end, clock.Elapsed), .. written.Select(file => $"Wrote {file}")]);
        return Summary.Code(end.Tally);

        void Show(Action<SweepProgress> show, SweepProgress progress)
        {
            Console.Error.WriteLines(
                progress.Fault is not null && progress.Fault != fault ? [$"The sweep is paused. {progress.Fault}"] : []);
            fault = progress.Fault;
            show(progress);
        }
    }
}
