using System.CommandLine;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Sharing;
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
        if (_file.Read(arguments, double.MaxValue) is not { } read)
        {
            return ExitCode.BadInput;
        }

        Console.Error.WriteLines(PlanWarnings.BeforeARun(read));
        using ResultFolder? folder = arguments.GetValue(_out) is { } path ? ResultFolder.Take(path) : null;
        await using SweepStore store = await OpenAsync(arguments);
        bool hasSilos = await new ClusterClient(store, Tls(arguments)).CheckAccessAsync();
        var names = new SweepNames(store);
        List<NameClaim> known = await names.ListAsync();
        SweepPlan plan = read with { Name = await names.ClaimAsync(read, Owner.Of(read.Source.Path)) };
        StoredSweep? earlier = (await store.Sweeps.ListAsync()).FindLast(sweep => sweep.Name == plan.Name);

        // The same file again changes nothing, so it does not call off a recomputation that is under way.
        StoredSweep? same = await store.Sweeps.WithSameFileAsync(plan);
        bool recompute = arguments.GetValue(_recompute)
            || (same is { Version.Recomputes: true, State: not SweepState.Cancelled } && same.Numerics == plan.Numerics);
        SweepPlan stored = await store.Sweeps.PlanAsync(await store.Sweeps.AddAsync(plan, recompute));
        if (await store.Sweeps.WithSameFileAsync(plan) is null)
        {
            throw new StoreException($"{plan.Name} was replaced or deleted at the same moment. 'nlssweep status' shows what is there.");
        }

        Console.Error.WriteLines(Receipt(stored, earlier, hasSilos));
        Console.Error.WriteLines(plan.Name == read.Name ? [] : await ExplainNameAsync(store, read.Name, plan.Name));
        if (arguments.GetValue(_wait) || folder is not null)
        {
            var retrying = new SweepStore(new RetryingDatabase(store.Database, line => Console.Error.WriteLines(line)));
            return await new SweepWait(retrying, stored, known).RunAsync(folder);
        }

        Console.Error.WriteLines(await OlderRows.LookUpAsync(store, stored));
        return ExitCode.Success;
    }

    private static async Task<string[]> ExplainNameAsync(SweepStore store, string asked, string given)
    {
        NameClaim? holder = (await new SweepNames(store).ListAsync()).Find(claim => claim.Name == asked);
        bool isTaken = (await store.Sweeps.ListAsync()).Exists(sweep => sweep.Name == asked);
        return
        [
            .. holder is not null ? [$"The name {asked} belongs to a sweep by {holder.Origin}"]
                : isTaken ? [$"The name {asked} belongs to a sweep that an earlier release stored, with no owner on record."]
                : (string[])[],
            $"This one goes by {given}, as in 'nlssweep status {given}'.{(isTaken ? " The other is left as it is." : "")}",
        ];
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
}
