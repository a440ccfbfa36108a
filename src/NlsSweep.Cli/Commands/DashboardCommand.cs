using System.CommandLine;
using System.Net;
using Microsoft.AspNetCore.Builder;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Dashboard;
using NlsSweep.Dashboard.Serving;
using NlsSweep.Dashboard.Views;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep dashboard</c>: serves the dashboard of a cluster or of the runs in a folder.</summary>
internal sealed class DashboardCommand : ClusterCommand
{
    private readonly Argument<string?> _folder =
        new("DIR") { Description = "A run's folder, or one with many below it.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<ushort> _port =
        new("--port", "--http-port") { Description = "The default is 8080, or any if that is taken.", HelpName = "P" };
    private readonly WebOptions _web;

    public DashboardCommand()
        : base("dashboard", "Serve the dashboard of a cluster, or of every run in a folder, until Ctrl-C.")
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

        await using FolderCatalog? folders = folder is null ? null : new FolderCatalog(folder, ResultFolder.StoreIn);
        if (folders?.IsEmpty ?? !HasDatabase(arguments))
        {
            throw new FormatException(folder is null
                ? "Name a folder of results, or a cluster's database with --database."
                : $"'{folder}' has no sweep.db, and no folder below it has one. Name a folder that runs wrote to, such as results.");
        }

        WarmUp.Start(() => Replay.PrepareAsync(Json.Options));
        using var interruption = new Interruption();
        folders?.CheckOwnStore();
        await using SweepStore? cluster = folders is null ? await OpenAsync(arguments) : null;
        Site site = folders is null ? Site.ForCluster(cluster!) : Site.ForFolders(folders);
        await using WebApplication web =
            await new WebServer(() => site) { Address = address, Port = arguments.GetValue(_port), Token = token }
            .StartAsync();
        Console.Error.WriteLines($"The dashboard is at {WebServer.Link(web, token)}");
        await Task.Delay(Timeout.Infinite, interruption.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Success;
    }
}
