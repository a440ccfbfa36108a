using System.CommandLine;
using System.Net;
using Microsoft.AspNetCore.Builder;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Membership;
using NlsSweep.Dashboard.Serving;
using NlsSweep.Dashboard.Views;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep dashboard</c>: serves the dashboard of a cluster or of a run's folder.</summary>
internal sealed class DashboardCommand : ClusterCommand
{
    private readonly Argument<string?> _folder =
        new("DIR") { Description = "A run's folder, if not a cluster.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<ushort> _port =
        new("--port", "--http-port") { Description = "The default is 8080, or any if that is taken.", HelpName = "P" };
    private readonly WebOptions _web;

    public DashboardCommand()
        : base("dashboard", "Serve the dashboard of a cluster, or of a run's folder, until Ctrl-C.")
    {
        Add(_folder);
        Add(_port);
        _web = new WebOptions(this);
    }

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        (IPAddress address, string? token, string? folder) = (_web.Address(arguments), _web.Token(arguments), arguments.GetValue(_folder));
        if (token is null && !IPAddress.IsLoopback(address))
        {
            throw new FormatException($"Beyond loopback the dashboard needs a token. Put a long random one in {WebOptions.TokenVariable}.");
        }

        if (folder is null ? !HasDatabase(arguments) : !File.Exists(ResultFolder.StoreIn(folder)))
        {
            throw new FormatException(folder is null
                ? "Name a run's folder, or a cluster's database with --database."
                : $"'{folder}' has no sweep.db. Name the folder that a run wrote to, such as results/<name>.");
        }

        WarmUp.Start(Replay.PrepareAsync);
        using var interruption = new Interruption();
        await using SweepStore store = folder is null ? await OpenAsync(arguments) : SweepStore.ReadFile(ResultFolder.StoreIn(folder));
        Site site = folder is null ? Site.ForCluster(store) : new Site(store, () => Task.FromResult<List<Member>>([]), CanSteer: false);
        await using WebApplication web =
            await new WebServer(() => site) { Address = address, Port = arguments.GetValue(_port), Token = token }
            .StartAsync();
        Console.Error.WriteLines($"The dashboard is at {WebServer.Link(web, token)}");
        await Task.Delay(Timeout.Infinite, interruption.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Success;
    }
}
