using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace NlsSweep.Cluster.Hosting;

/// <summary>Tells a supervisor whether a silo's process answers, and whether it is working.</summary>
internal static class HealthServer
{
    private const int UsualPort = 8080;

    /// <summary>Serves /health/live, and /health/ready or /health, which is 503 with the reason while the silo cannot work.</summary>
    /// <exception cref="ClusterException">The port cannot be used.</exception>
    public static async Task<WebApplication> StartAsync(ClusterSilo silo, IPAddress address, int port)
    {
        for (int attempt = 0; ; attempt++)
        {
            WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
            builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(address, port > 0 || attempt > 0 ? port : UsualPort));
            builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, Hosts.CallerLifetime>();
            WebApplication app = builder.Build();
            app.MapGet("/health/live", context => context.Response.WriteAsync("live\n"));
            app.MapGet("/health/ready", Ready);
            app.MapGet("/health", Ready);
            try
            {
                await app.StartAsync();
                return app;
            }
            catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
            {
                await app.DisposeAsync();
                if (port > 0 || attempt > 0)
                {
                    throw new ClusterException(
                        $"The silo cannot listen on {new IPEndPoint(address, port)} ({error.GetBaseException().Message}). Check --listen and --http-port.");
                }
            }
        }

        Task Ready(HttpContext context)
        {
            string? obstacle = silo.Obstacle;
            context.Response.StatusCode = obstacle is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
            context.Response.ContentType = "text/plain; charset=utf-8";
            return context.Response.WriteAsync($"{obstacle ?? "ready"}\n");
        }
    }
}
