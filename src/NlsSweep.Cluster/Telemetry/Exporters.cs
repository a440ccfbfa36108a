using Microsoft.AspNetCore.Builder;
using NlsSweep.Sweeps.Exports;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace NlsSweep.Cluster.Telemetry;

/// <summary>
/// OpenTelemetry's SDK for this process. It sends nothing anywhere unless the standard OTEL_* variables name an endpoint.
/// </summary>
internal sealed class Exporters : IDisposable
{
    private static readonly OtlpSignal Metrics = new("METRICS");
    private static readonly OtlpSignal Traces = new("TRACES");

    private readonly MeterProvider? _metrics;
    private readonly TracerProvider? _traces;

    private Exporters(bool scraped, bool sendsMetrics, bool sendsTraces)
    {
        // The variables' own service name and attributes come second, and so win.
        ResourceBuilder resource = ResourceBuilder.CreateEmpty()
            .AddService(Instruments.Name, serviceVersion: Provenance.Version)
            .AddEnvironmentVariableDetector();
        MeterProviderBuilder metrics = Sdk.CreateMeterProviderBuilder().SetResourceBuilder(resource).AddMeter(Instruments.Name);
        metrics = scraped ? metrics.AddPrometheusExporter() : metrics;
        _metrics = (sendsMetrics ? metrics.ConfigureServices(Metrics.AddSettings).AddOtlpExporter(Metrics.SetEndpoint) : metrics).Build();
        _traces = sendsTraces
            ? Sdk.CreateTracerProviderBuilder().SetResourceBuilder(resource).AddSource(Instruments.Name)
                .ConfigureServices(Traces.AddSettings).AddOtlpExporter(Traces.SetEndpoint).Build()
            : null;
        Instruments.Announce();
    }

    /// <param name="scraped">Whether Prometheus may scrape this process.</param>
    /// <param name="warn">Hears of a variable that cannot be used.</param>
    /// <returns>Null if nobody could be listening, which spares a short run the loading of the SDK.</returns>
    public static Exporters? Start(bool scraped, Action<string>? warn = null)
    {
        (bool sendsMetrics, bool sendsTraces) = (Metrics.IsExported(warn), Traces.IsExported(warn));
        return scraped || sendsMetrics || sendsTraces ? new Exporters(scraped, sendsMetrics, sendsTraces) : null;
    }

    public void ServeMetrics(IApplicationBuilder app) => app.UseOpenTelemetryPrometheusScrapingEndpoint(
        _metrics, predicate: null, path: "/metrics", configureBranchedPipeline: null, optionsName: null);

    public void Dispose()
    {
        _traces?.Dispose();
        _metrics?.Dispose();
    }
}
