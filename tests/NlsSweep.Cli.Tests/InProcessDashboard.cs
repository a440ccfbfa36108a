using Microsoft.AspNetCore.Builder;
using NlsSweep.Cluster.Membership;
using NlsSweep.Dashboard.Serving;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Tests;

/// <summary>The dashboard of a workspace's results, served by the tests' own process, which saves the start of a new one.</summary>
internal sealed class InProcessDashboard(SweepStore store, WebApplication web) : IAsyncDisposable
{
    public Uri Address => new(WebServer.Link(web, token: null));

    public static async Task<InProcessDashboard> StartAsync(Workspace workspace)
    {
        SweepStore store = SweepStore.ReadFile(workspace["sweep.db"]);
        var site = new Site(store, () => Task.FromResult<List<Member>>([]), CanSteer: false);
        return new InProcessDashboard(store, await new WebServer(() => site) { Port = Tool.FreePort() }.StartAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await web.DisposeAsync();
        await store.DisposeAsync();
    }
}
