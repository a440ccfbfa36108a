using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Dashboard.Views;

/// <summary>The path of a soliton in the lab frame.</summary>
/// <param name="IsAsymptote">
/// Whether it is the straight line v∞t + shift of a soliton that the point ends with. Otherwise it is a typed soliton's fitted position.
/// </param>
/// <param name="Soliton">The rank of the one, or the number of the other.</param>
/// <param name="T">Times.</param>
/// <param name="Position">The position then, along each axis. It is null where the soliton is lost, and between the ends of a jump.</param>
internal sealed record PathView(bool IsAsymptote, int Soliton, double[] T, double?[][] Position)
{
    // A fit that moves this many widths more than its speed allows has gone over to another soliton, or through a periodic edge.
    private const double LongestJump = 2;

    public static PathView[] Of(Problem problem, Outcome row, Recording[] recordings, EventSpan span, PictureSize size)
    {
        // A record's span has no end of its own. In a closed box no path is straight.
        IEnumerable<double> times =
            recordings.SelectMany(one => one.Trajectory.Select(at => at.Time).Concat(one.Fields.Select(at => at.Time)));
        (double first, double last) = (times.DefaultIfEmpty().Min(), times.DefaultIfEmpty().Max());
        IEnumerable<PathView> asymptotes =
            from one in (problem.Solver.IsClosed ? [] : row.FinalState?.Solitons ?? []).Index()
            let start = Math.Max(first, span.Departures.ElementAtOrDefault(one.Index))
            where one.Item.Fate is not null && start < last
            select Of(true, one.Index, problem, [.. new[] { start, last }.Select(time => (time, OnAsymptote(one.Item.Limits, time)))]);
        return [.. recordings.Select((recording, soliton) => Of(false, soliton, problem, Fitted(problem, recording, size))), .. asymptotes];
    }

    public IEnumerable<SpaceVector> Places() => Enumerable.Range(0, T.Length).Where(j => Position[0][j] is not null)
        .Select(j => SpaceVector.From(Position.Length, axis => Position[axis][j]!.Value));

    private static SpaceVector? OnAsymptote(Limits limits, double time) => limits.Shift + (time * limits.Velocity);

    private static PathView Of(bool isAsymptote, int soliton, Problem problem, List<(double Time, SpaceVector? Place)> path) => new(
        isAsymptote,
        soliton,
        [.. path.Select(at => at.Time)],
        [.. Enumerable.Range(0, problem.Model.Dimension).Select(axis => path.Select(at => at.Place?[axis]).ToArray())]);

    /// <summary>From the trajectory or, without one, from the fields, whose velocities are wave numbers times two.</summary>
    private static List<(double, SpaceVector?)> Fitted(Problem problem, Recording recording, PictureSize size)
    {
        double dispersion = problem.Model.Dispersion;
        double period = problem.Solver.Frame == Frame.Fixed ? PictureWindow.PeriodOf(problem.Solver) : double.PositiveInfinity;
        Recording.Moment[] moments = recording.Trajectory is [_, ..] ? recording.Trajectory : Array.ConvertAll(
            recording.Fields,
            field => new Recording.Moment(
                field.Time, field.Soliton is { } one ? new(one.Omega, dispersion * one.Velocity, one.Position, null, null, null) : null));
        (List<(double, SpaceVector?)> path, Recording.Moment before) = ([], default);
        foreach (Recording.Moment moment in PictureSize.Thin(moments, size.Samples))
        {
            if ((before.Coordinates, moment.Coordinates) is ({ } then, { } now)
                && (now.Position.Wrapped(period) - then.Position.Wrapped(period)).Length()
                > (Math.Max(now.Velocity.Length(), then.Velocity.Length()) * (moment.Time - before.Time))
                    + (LongestJump * Math.Sqrt(dispersion / Math.Abs(now.Omega))))
            {
                path.Add((moment.Time, null));
            }

            path.Add((moment.Time, moment.Coordinates?.Position.Wrapped(period)));
            before = moment;
        }

        return path;
    }
}
