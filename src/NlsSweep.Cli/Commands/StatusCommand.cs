using System.CommandLine;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep status</c>: the sweeps and the silos. It reads only the database, so it answers even when no silo does.</summary>
internal sealed class StatusCommand : ClusterCommand
{
    private readonly Argument<string?> _name = new("NAME") { Description = "One sweep's name.", Arity = ArgumentArity.ZeroOrOne };
    private readonly JsonOption _json = new();

    public StatusCommand()
        : base("status", "Show a cluster's sweeps and silos.")
    {
        Add(_name);
        Add(_json);
    }

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        // Compiling the reader of bookmarks takes half as long as connecting, and can go on beside it.
        _ = Task.Run(WarmUp.Bookmarks);
        await using SweepStore store = await OpenAsync(arguments);
        List<Member> silos = await new MembershipTable(store.Database).MembersAsync();
        List<StoredSweep> stored = arguments.GetValue(_name) is { } name ? [await FindAsync(store, name)] : await store.Sweeps.ListAsync();
        SweepStatus[] sweeps = [.. stored.Select(sweep => SweepStatus.Of(sweep, silos.Any(silo => silo.Numerics == sweep.Numerics)))];
        if (arguments.GetValue(_json))
        {
            var members =
                silos.Select(silo => new { silo.Host, Address = $"{silo.Address}", silo.Slots, Tls = silo.Authority != "", silo.Numerics });
            JsonOption.Print(new { Sweeps = sweeps, Silos = members });
        }
        else
        {
            Console.Out.WriteLines(
            [
                .. sweeps.SelectMany(Describe).DefaultIfEmpty("No sweep has been submitted."),
                $"{Units.Count(silos.Count, "silo")} with {Units.Count(silos.Sum(silo => silo.Slots), "slot")}",
                .. silos.Select(silo => $"  {silo.Host} {silo.Address}, {Units.Count(silo.Slots, "slot")}"
                    + (silo.Numerics == NumericsVersion.Current ? "" : $", numerics {silo.Numerics}")),
            ]);
        }

        return ExitCode.Success;
    }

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
}
