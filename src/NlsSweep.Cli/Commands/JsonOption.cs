using System.CommandLine;
using System.Text.Json;

namespace NlsSweep.Cli.Commands;

/// <summary><c>--json</c>, which <c>status</c> and <c>history</c> share.</summary>
internal sealed class JsonOption : Option<bool>
{
    public JsonOption()
        : base("--json") => Description = "Print JSON, for scripts.";

    public static void Print<T>(T value) => Console.Out.WriteLine(JsonSerializer.Serialize(value, Format.Options));

    // Its own class, so that a command which prints no JSON does not load the serializer.
    private static class Format
    {
        public static JsonSerializerOptions Options { get; } =
            new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true };
    }
}
