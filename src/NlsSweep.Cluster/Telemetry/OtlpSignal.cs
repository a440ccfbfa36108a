using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Exporter;

namespace NlsSweep.Cluster.Telemetry;

/// <summary>The OTEL_* variables as they apply to traces or to metrics.</summary>
/// <remarks>
/// The SDK reads a signal's own variables, such as OTEL_EXPORTER_OTLP_TRACES_HEADERS, only if it exports every signal. So each signal's
/// exporter is shown them under the general names, which it always reads.
/// </remarks>
/// <param name="name">TRACES or METRICS.</param>
internal sealed class OtlpSignal(string name)
{
    private const string General = "OTEL_EXPORTER_OTLP_";

    private string Own => $"{General}{name}_";

    private string EndpointVariable => Value($"{Own}ENDPOINT") is null ? $"{General}ENDPOINT" : $"{Own}ENDPOINT";

    /// <summary>Whether the variables ask for this signal, and say usably where to send it.</summary>
    public bool IsExported(Action<string>? warn)
    {
        string? endpoint = Value(EndpointVariable);
        bool isWanted = Value($"OTEL_{name}_EXPORTER")?.Split(',', StringSplitOptions.TrimEntries)
            .Contains("otlp", StringComparer.OrdinalIgnoreCase) ?? endpoint is not null;
        if (isWanted && endpoint is not null && !IsUrl(endpoint))
        {
            warn?.Invoke($"No {name.ToLowerInvariant()} are sent, since {EndpointVariable} is not a URL such as http://collector:4317.");
            return false;
        }

        return isWanted;
    }

    public void AddSettings(IServiceCollection services)
    {
        Dictionary<string, string?> own = Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(variable => variable.StartsWith(Own, StringComparison.Ordinal) && Value(variable) is not null)
            .ToDictionary(variable => General + variable[Own.Length..], Value);
        services.AddSingleton<IConfiguration>(new ConfigurationBuilder().AddEnvironmentVariables().AddInMemoryCollection(own).Build());
    }

    /// <summary>A signal's own endpoint is used as it is, while the general one gets a path such as /v1/traces.</summary>
    public void SetEndpoint(OtlpExporterOptions options)
    {
        if (Value($"{Own}ENDPOINT") is { } endpoint)
        {
            options.Endpoint = new Uri(endpoint);
        }
    }

    private static bool IsUrl(string text) => Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https";

    // An empty variable counts as unset, which lets a compose file pass on one that the user may not have given.
    private static string? Value(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.Trim() is { Length: > 0 } value ? value : null;
}
