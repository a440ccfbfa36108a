using System.Text.Json.Serialization;
using NlsSweep.Dashboard.Views;

namespace NlsSweep.Dashboard;

/// <summary>
/// Writes a report's views as <see cref="Json"/> would. Finding their shape by reflection takes longer than a short sweep.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(SweepView))]
[JsonSerializable(typeof(ThresholdView))]
internal sealed partial class ReportJson : JsonSerializerContext;
