using System.Text.Json;

namespace NlsSweep.Dashboard;

/// <summary>The JSON of the API and of the pages. It escapes &lt; and &gt;, so it is also safe inside a script element.</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
}
