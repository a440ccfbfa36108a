using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep pause</c>, <c>resume</c>, <c>cancel</c> and <c>retry</c>.</summary>
internal sealed class SteerCommand : ClusterCommand
{
    private readonly Argument<string> _name = new("NAME") { Description = "The sweep's name." };
    private readonly Steering _steering;

    public SteerCommand(Steering steering, string description)
        : base(steering.ToString().ToLowerInvariant(), description)
    {
        _steering = steering;
        Add(_name);
    }

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        await using SweepStore store = await OpenAsync(arguments);
        StoredSweep sweep = await FindAsync(store, arguments.GetRequiredValue(_name));
        if (sweep.Numerics == NumericsVersion.Current)
        {
            await new ClusterClient(store, Tls(arguments)).SteerAsync(sweep.Id, _steering);
        }
        else
        {
            // Its coordinator is in another version's cluster, and will find the change in the store.
            await Bookmark.SteerAsync(store, sweep.Id, _steering);
        }

        Console.Out.WriteLines(_steering == Steering.Retry
            ? $"{sweep.Name} is running again, with {Units.Count(Bookmark.Of(sweep).Progress.Tally.Failures, "point")} to retry."
            : $"{sweep.Name} is {(await store.Sweeps.GetAsync(sweep.Id)).State.ToString().ToLowerInvariant()}.");
        return ExitCode.Success;
    }
}
