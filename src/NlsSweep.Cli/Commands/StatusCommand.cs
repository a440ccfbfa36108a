using System.CommandLine;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Dashboard.Views;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Storage.Sharing;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep status</c>: the sweeps and the silos. It reads only the store, so it answers even when no silo does.</summary>
internal sealed class StatusCommand : ClusterCommand
{
    private const int MostReasons = 20;

    private readonly Argument<string?> _name =
        new("NAME") { Description = "One sweep's name, or the folder of a run.", Arity = ArgumentArity.ZeroOrOne };

    private readonly JsonOption _json = new();

    public StatusCommand()
        : base("status", "Show a cluster's sweeps, silos and disk, or how one sweep or folder stands and why its points failed.")
    {
        Add(_name);
        Add(_json);
    }

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        // Compiling the reader of bookmarks takes half as long as connecting, and can go on beside it.
        _ = Task.Run(WarmUp.Bookmarks);
        string? name = arguments.GetValue(_name);
        string? local = name is null ? null : RunFolder.FindStore(name, HasDatabase(arguments));
        await using SweepStore store = local is null ? await OpenAsync(arguments) : SweepStore.ReadFile(local);
        StoredSweep? one = name is null ? null : local is null ? await FindAsync(store, name) : await RunFolder.LatestAsync(store);
        Standing standing = local is null
            ? await ReadClusterAsync(store, one)
            : new Standing([SweepStatus.OfRun(one!)], Silos: null, Claims: [], Deleting: [], DiskUse.OfFolder(local));
        if (arguments.GetValue(_json))
        {
            PrintJson(standing, one is null ? null : await ReasonGroup.OfFailuresAsync(store, one));
        }
        else
        {
            // The reasons come last, since they take a while if the results must be read for them.
            Console.Out.WriteLines(Describe(standing, isOne: one is not null));
            Console.Out.WriteLines(one is null ? [] : Describe(await ReasonGroup.OfFailuresAsync(store, one)));
        }

        return ExitCode.Success;
    }

    private static async Task<Standing> ReadClusterAsync(SweepStore store, StoredSweep? one)
    {
        List<Member> silos = await new MembershipTable(store.Database).MembersAsync();
        List<StoredSweep> stored = one is null ? await store.Sweeps.ListAsync() : [one];
        return new Standing(
            [.. stored.Select(sweep => SweepStatus.Of(sweep, silos.Any(silo => silo.Numerics == sweep.Numerics)))],
            silos,
            await new SweepNames(store).ListAsync(),
            [.. (await new DeletedSweeps(store).ListAsync()).Select(version => version.GivenName).Distinct()],
            await DiskUse.OfClusterAsync(store));
    }

    private static void PrintJson(Standing standing, ReasonGroup[]? reasons) => JsonOption.Print(new
    {
        standing.Sweeps,
        Silos = (standing.Silos ?? [])
            .Select(silo => new { silo.Host, Address = $"{silo.Address}", silo.Slots, Tls = silo.Authority != "", silo.Numerics }),
        standing.Disk,
        Owners =
            from claim in standing.Claims
            where standing.Sweeps.Any(sweep => sweep.Name == claim.Name || standing.NamesakesOf(sweep.Name).Contains(claim))
            select new
            {
                claim.Name,
                AskedName = claim.Asked,
                claim.Owner.User,
                File = claim.Owner.File is "" ? null : claim.Owner.File,
                Folder = claim.Folder is "" ? null : claim.Folder,
            },
        standing.Deleting,
        Reasons = reasons,
    });

    private static IEnumerable<string> Describe(Standing standing, bool isOne) =>
    [
        .. standing.Sweeps.SelectMany(sweep => Describe(sweep)
                .Concat(DescribeOwners(standing, sweep.Name, isOne))
                .Concat(RunningLines.Of(sweep.Running, isOne ? sweep.Running.Count : RunningLines.Few)))
            .DefaultIfEmpty("No sweep has been submitted."),
        .. standing.Deleting.Select(name => $"{name} is deleted, but its room is not freed yet. 'nlssweep delete {name}' frees it."),
        .. standing.Silos is null ? [] : Describe(standing.Silos),
        standing.Disk.Describe(),
    ];

    private static IEnumerable<string> Describe(SweepStatus sweep)
    {
        string speed =
            sweep is { PointsPerSecond: { } rate, SecondsLeft: { } left } ? $", {Units.Rate(rate)}, {Units.Time(left)} left" : "";
        return
        [
            $"{sweep.Name}: {sweep.State}, {sweep.Done:N0}/{sweep.Points:N0}{speed}",
            .. sweep.Counts.Select(count => $"  {count.Key,-11}{count.Value:N0}"),
            .. sweep.Older == 0 ? [] : (string[])[$"  {Units.Count(sweep.Older, "point")} of older numerics"],
            .. sweep.Problem is null ? [] : (string[])[$"  {sweep.Problem}"],
        ];
    }

    /// <summary>The list of all sweeps names an owner only where two could be mistaken for each other.</summary>
    private static IEnumerable<string> DescribeOwners(Standing standing, string name, bool isOne)
    {
        NameClaim[] namesakes = standing.NamesakesOf(name);
        return
        [
            .. from claim in standing.Claims
               where claim.Name == name && (isOne || namesakes is not [])
               select $"  by {claim.Origin}",
            .. namesakes.Select(other => $"  shares its name with {other.Name}, by {other.Origin}"),
        ];
    }

    private static IEnumerable<string> Describe(ReasonGroup[] reasons) => reasons is [] ? [] :
    [
        "Failures by reason:",
        .. reasons.Take(MostReasons).Select(group =>
            $"  {group.Count:N0} {group.Status}, {(group.Count == 1 ? "at" : "as at")} point {group.Point}: {group.Reason}"),
        .. reasons.Length > MostReasons ? (string[])[$"  and {reasons.Length - MostReasons:N0} more, which --json lists"] : [],
    ];

    private static IEnumerable<string> Describe(List<Member> silos) =>
    [
        $"{Units.Count(silos.Count, "silo")} with {Units.Count(silos.Sum(silo => silo.Slots), "slot")}",
        .. silos.Select(silo => $"  {silo.Host} {silo.Address}, {Units.Count(silo.Slots, "slot")}"
            + (silo.Numerics == NumericsVersion.Current ? "" : $", numerics {silo.Numerics}")),
    ];

    /// <summary>How a cluster or a folder stands. A folder has no silos.</summary>
    private sealed record Standing(SweepStatus[] Sweeps, List<Member>? Silos, List<NameClaim> Claims, string[] Deleting, DiskUse Disk)
    {
        public NameClaim[] NamesakesOf(string name)
        {
            string asked = Claims.Find(claim => claim.Name == name)?.Asked ?? name;
            return [.. Claims.Where(claim => claim.IsNamesakeOf(name, asked))];
        }
    }
}
