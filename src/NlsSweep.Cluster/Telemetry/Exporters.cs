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
    private readonly MeterProvider? _metrics;
    private readonly TracerProvider? _traces;

    private Exporters(bool scraped)
    {
        // The variables' own service name and attributes come second, and so win.
        ResourceBuilder resource = ResourceBuilder.CreateEmpty()
            .AddService(Instruments.Name, serviceVersion: Provenance.Version)
            .AddEnvironmentVariableDetector();
        MeterProviderBuilder metrics = Sdk.CreateMeterProviderBuilder().SetResourceBuilder(resource).AddMeter(Instruments.Name);
        metrics = scraped ? metrics.AddPrometheusExporter() : metrics;
        _metrics = (IsExported("METRICS") ? metrics.AddOtlpExporter() : metrics).Build();
        _traces = IsExported("TRACES")
            ? Sdk.CreateTracerProviderBuilder().SetResourceBuilder(resource).AddSource(Instruments.Name).AddOtlpExporter().Build()
            : null;
        Instruments.Announce();
    }

    /// <param name="scraped">Whether Prometheus may scrape this process.</param>
    /// <returns>Null if nobody could be listening, which spares a short run the loading of the SDK.</returns>
    public static Exporters? Start(bool scraped) =>
        scraped || IsExported("METRICS") || IsExported("TRACES") ? new Exporters(scraped) : null;

    public void ServeMetrics(IApplicationBuilder app) => app.UseOpenTelemetryPrometheusScrapingEndpoint(
        _metrics, predicate: null, path: "/metrics", configureBranchedPipeline: null, optionsName: null);

    public void Dispose()
    {
        _traces?.Dispose();
        _metrics?.Dispose();
    }

    private static bool IsExported(string signal) => Environment.GetEnvironmentVariable($"OTEL_{signal}_EXPORTER") switch
    {
        "otlp" => true,
        { Length: > 0 } => false,
        _ => IsSet("OTEL_EXPORTER_OTLP_ENDPOINT") || IsSet($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"),
    };

    private static bool IsSet(string variable) => !string.IsNullOrWhiteSpace(Environment.GetEnvironmentVariable(variable));
}
