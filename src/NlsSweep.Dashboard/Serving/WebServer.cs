using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NlsSweep.Cluster;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Telemetry;

namespace NlsSweep.Dashboard.Serving;

/// <summary>The dashboard and its API, and for a process that works also /health and /metrics, which need no token.</summary>
/// <param name="Site">Gives what to look at, or null until the database has answered.</param>
internal sealed record WebServer(Func<Site?> Site)
{
    private const int UsualPort = 8080;

    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>Zero is the usual port if that is free, and otherwise any.</summary>
    public int Port { get; init; }

    public string? Token { get; init; }

    /// <summary>Gives the reason why the silo cannot work, or null while it can.</summary>
    public Func<string?> Obstacle { get; init; } = () => null;

    public Exporters? Metrics { get; init; }

    /// <summary>The address to show the user. It has a stand-in for the token, since logs are shared.</summary>
    public static string Link(WebApplication started, string? token) => $"{started.Urls.First()}/{(token is null ? "" : "?token=TOKEN")}";

    /// <exception cref="ClusterException">The port cannot be used.</exception>
    public async Task<WebApplication> StartAsync()
    {
        Exception? refusal = null;
        foreach (int port in Port > 0 ? [Port] : (int[])[UsualPort, 0])
        {
            WebApplication app = Build(port);
            try
            {
                await app.StartAsync();
                return app;
            }
            catch (Exception error) when (error is IOException or SocketException)
            {
                await app.DisposeAsync();
                refusal = error.GetBaseException();
            }
        }

        throw new ClusterException($"Nothing can be served on {new IPEndPoint(Address, Port)} ({refusal!.Message}). Choose another port.");
    }

    private WebApplication Build(int port)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(Address, port));
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, Hosts.CallerLifetime>().AddSingleton(_ => new Api(Site));
        WebApplication app = builder.Build();

        Metrics?.ServeMetrics(app);
        app.UseWhen(
            context => !context.Request.Path.StartsWithSegments("/health"),
            guarded => guarded.Use(new AccessControl(Address, Token).CheckAsync));
        app.MapGet("/health/live", context => context.Response.WriteAsync("live\n"));
        app.MapGet("/health/ready", ReadyAsync);
        app.MapGet("/health", ReadyAsync);
        Serve("/", "text/html", () => Page.Live);
        Serve("/app.js", "text/javascript", () => Page.Script);
        Serve("/app.css", "text/css", () => Page.Style);
        app.MapGet("/plotly.js", context =>
        {
            (context.Response.ContentType, context.Response.ContentLength) = ("text/javascript; charset=utf-8", Assets.Length("plotly.js"));
            context.Response.Headers.CacheControl = "private, max-age=31536000, immutable";
            return Assets.CopyAsync("plotly.js", context.Response.Body);
        });
        app.Services.GetRequiredService<Api>().Map(app);
        return app;

        void Serve(string path, string type, Func<string> text) => app.MapGet(path, context =>
        {
            context.Response.ContentType = $"{type}; charset=utf-8";
            return context.Response.WriteAsync(text());
        });
    }

    private Task ReadyAsync(HttpContext context)
    {
        string? obstacle = Obstacle();
        context.Response.StatusCode = obstacle is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync($"{obstacle ?? "ready"}\n");
    }
}
