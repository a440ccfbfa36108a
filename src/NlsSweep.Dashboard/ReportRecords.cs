using System.Text.Json;
using NlsSweep.Dashboard.Views;
using NlsSweep.Physics.Problems;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard;

/// <summary>The pictures of a report's recorded points. If not all of them fit, those that do are spread over the sweep.</summary>
internal sealed class ReportRecords(SweepStore store, SweepPlan plan)
{
    /// <summary>The most that they add to a report, which can then still be sent by mail.</summary>
    public const int MostBytes = 8_000_000;

    // What a sample of the coordinates and a place in a field take as JSON, measured on the kicked soliton.
    private const double SampleBytes = 150;
    private const double PlaceBytes = 40;

    private readonly List<long> _recorded = [];

    /// <summary>About how much they will add.</summary>
    public static double BytesFor(SweepPlan plan)
    {
        (RecordSettings record, PictureSize size) = (plan.Record, PictureSize.InReport);
        double samples = record.Every is { } every ? Math.Min(size.Samples, plan.FirstProblem.Solver.Until / every ?? size.Samples) : 0;
        double places = size.Pixels + (size.Side * size.Side * plan.Dimension * (plan.Dimension - 1) / 2);
        double ofOne = (SampleBytes * samples) + (PlaceBytes * places * Math.Min(record.Fields.Count, size.Frames(plan.Dimension)));
        return Math.Min(MostBytes, ofOne * plan.Count * plan.Shape.Solitons);
    }

    /// <summary>Notes one of the report's points.</summary>
    public void Consider(Point point, SimulationResult? result)
    {
        if (point is Point.Valid { Problem.Record.KeepsAnything: true } && result?.Outcome.EndTime is not null)
        {
            _recorded.Add(point.Index);
        }
    }

    /// <summary>Writes the member "records" of the report's data.</summary>
    public async Task WriteAsync(Utf8JsonWriter json)
    {
        json.WriteStartObject("records");
        json.WriteNumber("most_bytes", MostBytes);
        json.WriteStartObject("points");
        (var waiting, long bytes) = (new Queue<long>(Spread()), 0);
        while (waiting.TryPeek(out long index) && await PicturesAsync(index) is var pictures && (bytes += pictures.Length) <= MostBytes)
        {
            json.WritePropertyName($"{waiting.Dequeue()}");
            json.WriteRawValue(pictures, skipInputValidation: true);
            await json.FlushAsync();
        }

        json.WriteEndObject();
        json.WritePropertyName("left_out");
        json.WriteCells(waiting.Order().Cast<object>());
        json.WriteEndObject();
    }

    /// <summary>The recorded points in an order of which every beginning is spread evenly, as multiples of the golden ratio are.</summary>
    private IEnumerable<long> Spread() =>
        _recorded.Index().OrderBy(point => point.Index * MathNet.Numerics.Constants.GoldenRatio % 1).Select(point => point.Item);

    private async Task<byte[]> PicturesAsync(long index)
    {
        (Point point, SimulationResult? result) = (await store.LookUpAsync(plan, [index]))[0];
        RecordedPoint? recorded = (point, result) is (Point.Valid valid, not null)
            ? new(valid, result, await store.Results.FindRecordingsAsync(valid, result))
            : null;
        IEnumerable<RecordView?> views = Enumerable.Range(0, recorded?.Recordings.Count ?? 0)
            .Select(soliton => RecordView.Of(plan.Shape, recorded!, soliton, PictureSize.InReport));
        return JsonSerializer.SerializeToUtf8Bytes(views, Json.Options);
    }
}
