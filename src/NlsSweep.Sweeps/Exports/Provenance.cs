using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Exports;

/// <summary>Where a table's numbers came from.</summary>
internal static class Provenance
{
    /// <summary>The program's version, with its commit if it was built from one.</summary>
    public static string Version { get; } =
        typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The settings are the first valid point's, with the defaults filled in. The rows have what was chosen for each.</summary>
    public static Dictionary<string, string> Of(SweepPlan plan) => new()
    {
        ["nlssweep_version"] = Version,
        ["numerics_version"] = $"{plan.Numerics}",
        ["sweep_name"] = plan.Name,
        ["sweep_file"] = plan.Source.Text,
        ["sweep_tables"] = plan.Source.Tables is "" ? "{}" : plan.Source.Tables,
        ["settings"] = Settings(plan.FirstProblem),
    };

    private static string Settings(Problem problem) => JsonSerializer.Serialize(problem.Solver, Json.Options);

    // Its own class, so that asking for the version does not load the serializer.
    private static class Json
    {
        public static JsonSerializerOptions Options { get; } = new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };
    }
}
