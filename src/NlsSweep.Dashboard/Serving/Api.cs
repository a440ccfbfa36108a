using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Dashboard.Views;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Exports;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Dashboard.Serving;

/// <summary>The routes under /api. Scripts depend on them, so add to them but never change them.</summary>
/// <param name="site">Gives what to look at, or null until the database has answered.</param>
internal sealed class Api(Func<Site?> site) : IDisposable
{
    private static readonly TimeSpan CacheLife = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<(SweepStore Store, Guid Sweep), RowCache> _caches = [];
    private Timer? _eviction;

    private Site Site => site() is { Sweeps.Trouble: null } ready
        ? ready
        : throw new StoreException(site()?.Sweeps.Trouble ?? "The silo is waiting for its database.");

    public static Task FailAsync(HttpContext context, int code, string why)
    {
        context.Response.StatusCode = code;
        return context.Response.WriteAsJsonAsync(new { Error = why }, Json.Options);
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        _eviction = new Timer(_ => Evict(), null, CacheLife, CacheLife);
        Route("GET", "sweeps", async _ =>
        {
            List<Member> silos = await Site.Silos();
            var (sweeps, unreadable) = await Site.Sweeps.ListAsync();
            return unreadable.Select(one => SweepStatus.Unreadable(one.Name, one.Why))
                .Concat(sweeps.Select(sweep => Site.Sweeps.StatusOf(sweep, silos)));
        });
        Route("GET", "cluster", async _ => ClusterView.Of(await Site.Silos(), (await Site.Sweeps.ListAsync()).Sweeps));
        Route("GET", "sweeps/{name}", DescribeAsync);
        Route("GET", "sweeps/{name}/map", async request =>
            await MapView.OfAsync(await CacheAsync(request), Query(request), Whole(request, "bins", 100)));
        Route("GET", "sweeps/{name}/scatter", async request => await ScatterView.OfAsync(await CacheAsync(request), Query(request)));
        Route("GET", "sweeps/{name}/thresholds", async request => (await CacheAsync(request)).Thresholds);
        Route("GET", "sweeps/{name}/rows", async request => await TableView.OfAsync(
            await CacheAsync(request),
            Text(request, "sort"),
            Text(request, "filter"),
            Whole(request, "offset", 0),
            Whole(request, "limit", 50)));
        Route("GET", "sweeps/{name}/solitons", async request =>
            await SolitonTableView.OfAsync(await CacheAsync(request), Whole(request, "offset", 0), Whole(request, "limit", 50)));
        Route("GET", "sweeps/{name}/outgoing", async request => await OutgoingView.OfAsync(await CacheAsync(request), Query(request)));
        Route("GET", "sweeps/{name}/reasons", async request => await ReasonGroup.OfAsync(await CacheAsync(request)));
        Route("GET", "sweeps/{name}/points/{point}", request => PointAsync(request, replay: false));
        Route("POST", "sweeps/{name}/points/{point}/replay", request => PointAsync(request, replay: true));
        Route("GET", "sweeps/{name}/export.{format}", DownloadAsync);
        foreach (Steering steering in Enum.GetValues<Steering>())
        {
            Route("POST", $"sweeps/{{name}}/{steering}", async request =>
            {
                (SweepStore store, StoredSweep sweep) = await SweepAsync(request);
                await Bookmark.SteerAsync(
                    store, Site.CanSteer ? sweep.Id : throw new FormatException("Nothing is running this sweep."), steering);
                return await DescribeAsync(request);
            });
        }

        void Route(string method, string pattern, Func<HttpRequest, Task<object?>> answer) =>
            routes.MapMethods($"/api/{pattern}", [method], context => AnswerAsync(context, answer));
    }

    public void Dispose() => _eviction?.Dispose();

    private static async Task AnswerAsync(HttpContext context, Func<HttpRequest, Task<object?>> answer)
    {
        try
        {
            if (await answer(context.Request) is { } body)
            {
                await context.Response.WriteAsJsonAsync(body, Json.Options);
            }
        }
        catch (Exception error) when (error is FormatException or KeyNotFoundException or StoreException)
        {
            await FailAsync(context, error switch { FormatException => 400, KeyNotFoundException => 404, _ => 503 }, error.Message);
        }
    }

    private static string? Text(HttpRequest request, string name) => $"{request.Query[name]}" is { Length: > 0 } text ? text : null;

    private static int Whole(HttpRequest request, string name, int usual) => Text(request, name) is { } text ? Whole(name, text) : usual;

    private static int Whole(string name, string text) =>
        int.TryParse(text, out int number) ? number : throw new FormatException($"'{name}' takes whole numbers.");

    private static MapQuery Query(HttpRequest request) => new(
        Text(request, "value") ?? "omega_inf",
        Text(request, "x") ?? throw new FormatException("Name an axis as 'x'."),
        Text(request, "y"),
        [.. (Text(request, "at") ?? "0").Split(',').Select(place => Whole("at", place))],
        Whole(request, "soliton", 0));

    private async Task<ServedSweep> SweepAsync(HttpRequest request) =>
        await Site.Sweeps.FindAsync((string)request.RouteValues["name"]!)
        ?? throw new KeyNotFoundException($"No sweep is named '{request.RouteValues["name"]}'.");

    private async Task<object?> DescribeAsync(HttpRequest request)
    {
        ServedSweep served = await SweepAsync(request);
        return SweepView.Of(Site.Sweeps.StatusOf(served.Sweep, await Site.Silos()), await served.PlanAsync(), Site.CanSteer);
    }

    private async Task<RowCache> CacheAsync(HttpRequest request)
    {
        ServedSweep served = await SweepAsync(request);
        ((SweepStore store, StoredSweep sweep), SweepPlan plan) = (served, await served.PlanAsync());
        Bookmark bookmark = Bookmark.Of(sweep);

        // A failed row of older numerics is read while its retry runs, so such a sweep's rows are read again at its end.
        var edition = plan.Refinement is null
            ? (bookmark.TraversalId, 0, plan.KeepsOlderResults && sweep.State == SweepState.Done)
            : (bookmark.TraversalId, bookmark.Progress.Points, sweep.State == SweepState.Done);
        if (!_caches.TryGetValue((store, sweep.Id), out RowCache? cache) || cache.Edition != edition)
        {
            _caches[(store, sweep.Id)] = cache = new RowCache(store, plan, await store.RefineAsync(plan)) { Edition = edition };
        }

        cache.See(sweep);
        return cache;
    }

    private void Evict() =>
        _caches.Where(pair => DateTime.UtcNow - pair.Value.LastUsed > CacheLife).ToList().ForEach(pair => _caches.TryRemove(pair));

    private async Task<object?> PointAsync(HttpRequest request, bool replay)
    {
        ServedSweep served = await SweepAsync(request);
        SweepPlan plan = await served.PlanAsync();
        int soliton = Whole(request, "soliton", 0);
        if (!long.TryParse((string)request.RouteValues["point"]!, out long index) || index < 0 || index >= plan.Grid.Count
            || soliton < 0 || soliton >= plan.Shape.Solitons)
        {
            throw new KeyNotFoundException(
                $"The sweep's points run from 0 to {plan.Grid.Count - 1}, and its solitons to {plan.Shape.Solitons - 1}.");
        }

        string? span = replay ? Text(request, "span") ?? "event" : null;
        return await PointView.OfAsync(served.Store, plan, index, soliton, span, request.HttpContext.RequestAborted);
    }

    private async Task<object?> DownloadAsync(HttpRequest request)
    {
        (SweepStore store, StoredSweep sweep) = await SweepAsync(request);
        string format = Export.FormatOf($".{request.RouteValues["format"]}");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nlssweep-");
        try
        {
            string path = Path.Combine(folder.FullName, $"export.{format}");
            string? table = Text(request, "table");
            await Export.WriteAsync(store, sweep.Id, path, table);
            var attachment = new ContentDispositionHeaderValue("attachment");

            // Scripts may rely on the names that release 0.1 gave to its tables.
            bool isNamedBySweep = table is null or SweepTables.ThresholdsName or SweepTables.EnsembleName;
            attachment.SetHttpFileName(isNamedBySweep ? $"{sweep.Name}.{format}" : $"{sweep.Name}-{table}.{format}");
            HttpResponse response = request.HttpContext.Response;
            (response.ContentType, response.Headers.ContentDisposition) = ("application/octet-stream", $"{attachment}");
            await response.SendFileAsync(path);
            return null;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
