using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>The pictures of what a sweep has recorded of one soliton.</summary>
/// <param name="Story">All of the record.</param>
/// <param name="EventStory">The event alone, if it is a part of the record that has enough fields for a picture.</param>
/// <param name="Suffices">Whether the record shows the event as smoothly as a replay would.</param>
internal sealed record RecordView(RecordingView Story, RecordingView? EventStory, bool Suffices)
{
    // The fewest fields in an event that make a picture of it, and that make a smooth one on the line.
    private const int FewestFields = 12;
    private const int FewestSmoothFields = 60;

    /// <summary>Null if nothing was recorded.</summary>
    public static RecordView? Of(TableShape shape, RecordedPoint point, int soliton, PictureSize size)
    {
        if (point.Recordings.ElementAtOrDefault(soliton) is not { } recording || recording is { Fields: [], Trajectory: [] })
        {
            return null;
        }

        EventSpan? span = recording.Fields.Length < FewestFields ? null : EventOf(point);
        int inEvent = recording.Fields.Count(field => span?.Holds(field.Time) == true);
        var all = new EventSpan(0, double.PositiveInfinity, span?.Departures ?? []);
        return new RecordView(
            RecordingView.Of(shape, point, soliton, all, size) with { IsWhole = true },
            inEvent >= FewestFields && inEvent < recording.Fields.Length ? RecordingView.Of(shape, point, soliton, span!, size) : null,
            inEvent >= (shape.Dimension == 1 ? FewestSmoothFields : FewestFields) && recording.Trajectory is [_, ..]
                && Covers(recording, span!));
    }

    /// <summary>Null if the solver now refuses a problem that older numerics have recorded.</summary>
    private static EventSpan? EventOf(RecordedPoint point)
    {
        try
        {
            return EventSpan.Of(Symmetry.AtRest(point.Point.Problem), point.Result.Outcome);
        }
        catch (OutcomeException)
        {
            return null;
        }
    }

    /// <summary>The last field may fall short of the event's end by the gap between two.</summary>
    private static bool Covers(Recording recording, EventSpan span) =>
        (2 * recording.Fields[^1].Time) - recording.Fields[^2].Time >= span.To
        && (2 * recording.Fields[0].Time) - recording.Fields[1].Time <= span.From;
}
