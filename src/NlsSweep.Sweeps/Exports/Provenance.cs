using System.Buffers;
using System.Reflection;
using System.Text;
using System.Text.Json;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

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

    /// <summary>The solver's settings as JSON. The serializer would take longer to prepare itself than a short sweep takes.</summary>
    private static string Settings(Problem problem)
    {
        var text = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(text);
        json.WriteStartObject();
        foreach (PropertyInfo setting in typeof(SolverSettings).GetProperties())
        {
            json.WritePropertyName(JsonNamingPolicy.SnakeCaseLower.ConvertName(setting.Name));
            object? value = setting.GetValue(problem.Solver);
            json.WriteCell(value is Enum choice ? JsonNamingPolicy.SnakeCaseLower.ConvertName($"{choice}") : value);
        }

        json.WriteEndObject();
        json.Flush();
        return Encoding.UTF8.GetString(text.WrittenSpan);
    }
}
