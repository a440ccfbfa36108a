using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Working;
using NlsSweep.Storage;
using Orleans.Configuration;

namespace NlsSweep.Cluster.Hosting;

/// <summary>What the embedded silo, a cluster's silo and its client have in common.</summary>
internal static class Hosts
{
    /// <summary>A builder that logs nowhere, and reads no settings from the user's folder or environment.</summary>
    public static HostApplicationBuilder Empty()
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        return builder;
    }

    /// <param name="builder">The silo's builder.</param>
    /// <param name="store">The store, which stays the caller's to dispose.</param>
    /// <param name="options">How to run simulations.</param>
    public static HostApplicationBuilder WithSolvers(this HostApplicationBuilder builder, SweepStore store, SolverOptions options)
    {
        builder.Services.AddSingleton(store).AddSingleton(options).AddSingleton<SolverPool>();
        builder.Services.AddSingleton<SimulationLauncher>().AddSingleton<SiloWorker>();

        // Orleans would remember where a million finished simulations had been, at 400 bytes each.
        builder.Services.Configure<GrainDirectoryOptions>(directory => directory.CacheSize = 4096);

        // It also keeps a timer of 300 bytes for each stateless worker that it has started, until this time is up.
        builder.Services.Configure<GrainCollectionOptions>(collection => collection.ActivationTimeout = TimeSpan.FromSeconds(8));
        return builder;
    }

    /// <summary>The default lifetime would stop the silo at Ctrl-C, before the simulations have been checkpointed.</summary>
    internal sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
