using System.Diagnostics;
using System.Numerics;
using System.Text.Json;
using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Cluster.Telemetry;

/// <summary>Cuts the calling thread's steps into batches, and reports each as a span, as metrics and to the coordinator.</summary>
/// <param name="simulation">The simulation's span, or null if it is not traced.</param>
/// <param name="report">Takes each batch.</param>
internal sealed class StepMeter(Activity? simulation, Action<StepCost> report) : IDisposable
{
    private static readonly TimeSpan LongestBatch = TimeSpan.FromSeconds(1);
    private static readonly string[] Methods = [.. Enum.GetNames<Method>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    private readonly CostClock _clock = new();
    private long _start = Stopwatch.GetTimestamp();
    private (string Method, long Cells)? _kind;

    /// <summary>The names of the phases, in labels and on pages.</summary>
    public static IReadOnlyList<string> Phases { get; } = [.. Enum.GetNames<Phase>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    /// <summary>Call it between pieces of work. A batch ends when it is long, or when the grid's size has changed.</summary>
    public void Tick()
    {
        if (_clock.Steps > 0)
        {
            (string, long) kind = (Methods[(int)_clock.Method], BitOperations.RoundUpToPowerOf2((uint)_clock.Cells));
            if (_kind is not null && (_kind != kind || Stopwatch.GetElapsedTime(_start) > LongestBatch))
            {
                Close();
            }

            _kind = kind;
        }
    }

    public void Dispose()
    {
        Close();
        _clock.Dispose();
    }

    private void Close()
    {
        if (_kind is not var (method, cells) || _clock.Steps == 0)
        {
            return;
        }

        var cost = new StepCost(method, cells, _clock.Steps, _clock.Take());
        using Activity? span = simulation is null
            ? null
            : Instruments.Spans.StartActivity(
                "steps", ActivityKind.Internal, simulation.Context, startTime: DateTimeOffset.UtcNow - Stopwatch.GetElapsedTime(_start));
        span?.AddTag("nlssweep.method", method).AddTag("nlssweep.cells", cells).AddTag("nlssweep.steps", cost.Steps);
        KeyValuePair<string, object?> methodLabel = new("method", method), cellsLabel = new("cells", cells);
        Instruments.Steps.Add(cost.Steps);
        Instruments.StepDuration.Record(cost.Seconds.Sum() / cost.Steps, methodLabel, cellsLabel);
        for (int phase = 0; phase < Phases.Count; phase++)
        {
            span?.AddTag($"nlssweep.seconds.{Phases[phase]}", cost.Seconds[phase]);
            Instruments.PhaseDuration.Record(cost.Seconds[phase] / cost.Steps, methodLabel, cellsLabel, new("phase", Phases[phase]));
        }

        report(cost);
        _start = Stopwatch.GetTimestamp();
    }
}
