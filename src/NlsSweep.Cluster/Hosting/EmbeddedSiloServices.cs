using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Statistics;
using Polly;
using Polly.Registry;

namespace NlsSweep.Cluster.Hosting;

/// <summary>Orleans for a silo that has no peers, without the parts that would only make it start later.</summary>
internal static class EmbeddedSiloServices
{
    /// <summary>
    /// Loads Orleans and registers its services. That needs no sweep and no store, so it can be done while those are read.
    /// </summary>
    public static HostApplicationBuilder Register()
    {
        HostApplicationBuilder builder = Hosts.Empty();

        // No message is lost inside one process, so a call could only time out over a suspended job or a closed laptop.
        builder.UseOrleans(silo => silo.Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromDays(20)));

        // No user can change this silo's settings, so there is nothing to validate in each run.
        builder.Services.RemoveAll<IConfigurationValidator>();
        builder.Services.AddSingleton<IEnvironmentStatisticsProvider, UnmeasuredLoad>();
        builder.Services.AddSingleton<ResiliencePipelineProvider<string>, NoRetries>();
        return builder;
    }

    /// <summary>Orleans measures a silo's load to choose among silos. It would force a collection and start a thread for that.</summary>
    private sealed class UnmeasuredLoad : IEnvironmentStatisticsProvider
    {
        public EnvironmentStatistics GetEnvironmentStatistics() => default;
    }

    /// <summary>Orleans puts a timer and retries around the placement of each grain, in case another silo does not answer.</summary>
    private sealed class NoRetries : ResiliencePipelineProvider<string>
    {
        public override bool TryGetPipeline(string key, [NotNullWhen(true)] out ResiliencePipeline? pipeline)
        {
            pipeline = ResiliencePipeline.Empty;
            return true;
        }

        public override bool TryGetPipeline<TResult>(string key, [NotNullWhen(true)] out ResiliencePipeline<TResult>? pipeline)
        {
            pipeline = ResiliencePipeline<TResult>.Empty;
            return true;
        }
    }
}
