using Microsoft.AspNetCore.Builder;
using NlsSweep.Cli.Running;
using NlsSweep.Dashboard.Serving;

namespace NlsSweep.Cli.Tests;

/// <summary>The dashboard of a workspace's results, served by the tests' own process, which saves the start of a new one.</summary>
internal sealed class InProcessDashboard(FolderCatalog folders, WebApplication web) : IAsyncDisposable
{
    public Uri Address => new(WebServer.Link(web, token: null));

    public static async Task<InProcessDashboard> StartAsync(Workspace workspace, string folder = "results/kick")
    {
        var folders = new FolderCatalog(Path.Combine(workspace.Root, folder), ResultFolder.StoreIn);
        return new InProcessDashboard(folders, await new WebServer(() => Site.ForFolders(folders)) { Port = Tool.FreePort() }.StartAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await web.DisposeAsync();
        await folders.DisposeAsync();
    }
}
