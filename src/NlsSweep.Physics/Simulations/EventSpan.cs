using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>The time in which things happen to a wave: a split, a collision, the shedding after a kick, a quench or a collapse.</summary>
/// <remarks>It follows from the straight paths on which the solitons come in and go out, so it is known before a step is taken.</remarks>
/// <param name="From">When it begins.</param>
/// <param name="To">When it ends.</param>
/// <param name="Departures">For each soliton of the final state, the time from which it is on its way out.</param>
internal sealed record EventSpan(double From, double To, double[] Departures)
{
    // These times are in units of 1/ω. A kick's radiation has crossed the picture in the first two, on the line and beyond it. The third
    // shows a few swings of whatever stays in a potential or under a drive, and the last is the longest wait for a slow soliton to leave.
    private const double Shedding = 8;
    private const double SheddingBeyondTheLine = 4;
    private const double Lingering = 25;
    private const double LongestParting = 60;

    // These distances are in solitons' widths: the longest approach that is shown, how near two must pass to meet, and how far from the
    // potential or from each other they have parted. That is also at least twice as many widths of the first soliton.
    private const double LongestApproach = 25;
    private const double Meets = 8;
    private const double Parted = 7;

    private const double PeriodsShown = 3;

    // A dispersing wave is shown for this many times as long as it takes to fade.
    private const double FadesShown = 3;

    // By this share of the time of its blow-up a wave is about ten times as narrow. The rest would cost most of the steps.
    private const double ShareOfCollapse = 0.995;

    // An event that takes this share of the run is shown together with the rest.
    private const double NearlyAll = 0.75;

    /// <summary>The last time at which there is a wave to draw, or null if that is not known.</summary>
    public static double? EndOf(Problem problem, Outcome? known) => known switch
    {
        { Status: Status.Collapsed, EndTime: > 0 and var blowUp } => ShareOfCollapse * blowUp,
        { EndTime: > 0 } => known.EachSoliton().Max(row => row.EndTime),
        _ => problem.Solver.Until,
    };

    /// <param name="typed">The problem.</param>
    /// <param name="known">Its outcome, if it has been computed.</param>
    /// <exception cref="OutcomeException">The problem cannot be computed.</exception>
    public static EventSpan Of(Problem typed, Outcome? known)
    {
        double end = EndOf(typed, known) ?? double.PositiveInfinity;
        known = known is null ? null : Units.Of(typed.Model).Inverse.Convert(known with { Recording = null, Next = null });
        (Soliton[] starts, Zone? zone) = Starts(typed, known);
        IReadOnlyList<OutgoingSoliton> found = known?.FinalState?.Solitons ?? [];
        Soliton[] ends = [.. found.Select(one => new Soliton(Math.Abs(one.Limits.Omega), one.Limits.Velocity, one.Limits.Shift, 0))];
        Soliton[] leaving = [.. ends.Where((_, rank) => found[rank].Fate is not (Fate.Trapped or null))];
        double omega = starts.Min(start => start.Omega);

        Passage[] meetings = [.. Passages(starts, zone).Where(passage => passage.Time > 0 && passage.Time < end && passage.IsClose)];
        double lastMeeting = meetings.Select(meeting => meeting.Time).DefaultIfEmpty().Max();
        double quiet = Math.Max(lastMeeting, typed.Model.IsDriven ? typed.Model.ConstantAfter ?? 0 : 0);
        double from = !typed.Model.IsDriven && !typed.Solitons.Any(start => start.R0.Value != 0)
            ? Math.Max(0, meetings.Select(meeting => meeting.Time - meeting.TimeFor(LongestApproach)).DefaultIfEmpty().Min())
            : 0;

        // The way out is shown for as long as the way in.
        double to = meetings.Select(meeting => meeting.Time + Math.Min(meeting.Time, meeting.TimeFor(LongestApproach))).Append(0).Max();
        if (meetings is [] || quiet > lastMeeting)
        {
            double slowest = Math.Clamp(ends.Select(one => one.Omega).FirstOrDefault(omega), omega * Shedding / Lingering, omega);
            to = Math.Max(to, quiet + ((typed.Model.Dimension == 1 ? Shedding : SheddingBeyondTheLine) / slowest));
        }

        bool lingers = zone is { IsEndless: true } || found.Any(one => one.Fate is Fate.Trapped)
            || typed.Model is { IsDriven: true, ConstantAfter: null } || known is { Status: Status.Dispersed, FadeTime: null };
        to = Math.Max(to, lingers ? quiet + (Lingering / omega) : 0);
        to = Math.Max(to, Parting(leaving, zone, quiet, omega, end));
        if ((known?.Oscillation ?? found.Select(one => one.Oscillation).FirstOrDefault(one => one is not null)) is { Frequency: > 0 } line)
        {
            double periods = quiet + (PeriodsShown * 2 * Math.PI / line.Frequency);
            to = meetings is [] && found.All(one => one.Fate is Fate.Bound) ? periods : Math.Max(to, periods);
        }

        to = known switch
        {
            { Status: Status.Dispersed, FadeTime: { } faded } => Math.Max(to, faded + ((FadesShown - 1) * Math.Max(0, faded - quiet))),
            { Status: Status.Collapsed or Status.Unresolved or Status.Failed } when double.IsFinite(end) => end,
            _ => to,
        };
        to = to > NearlyAll * end ? end : to;
        return new EventSpan(from, to, Array.ConvertAll(ends, one => Math.Clamp(Departure(one), from, to)));

        // Solitons that attract each other meet sooner than their straight paths do.
        double Departure(Soliton one) => zone is not null && leaving.Contains(one) ? Passage.Of(one, zone).Time
            : Passages(leaving, null).Select(passage => passage.Time).Where(time => time > quiet / 2).Append(quiet).Min();
    }

    public bool Holds(double time) => Instant.HasCome(From, time) && Instant.HasCome(time, To);

    /// <summary>The solitons at time zero and the zone of the potential, in the lab frame and with D = 1.</summary>
    private static (Soliton[] Starts, Zone? Zone) Starts(Problem typed, Outcome? known)
    {
        // Solving for a ground state may take long, and it starts in its trap.
        if (typed.Model.HasPotential && typed.Solitons.Any(start => start.State == InitialProfile.Ground))
        {
            double rate = Math.Abs(known?.Limits?.Omega ?? known?.End?.Omega ?? 0);
            var endless = new Zone(default, new(1), double.NegativeInfinity, double.PositiveInfinity, 0);
            return ([new(rate > 0 ? rate : 1, default, default, 0)], endless);
        }

        Problem standard = StandardForm.Of(typed);
        var prepared = new PreparedProblem(standard);
        double offset = prepared.Initial.Omega - standard.Initial.Omega0;
        Zone? zone = prepared.PotentialSurvey?.Borders is { IsEmpty: false } borders
            ? borders with { Foot = borders.Foot + prepared.Frame.At(0).Origin }
            : null;
        return ([.. standard.Solitons.Select(start => new Soliton(start.Omega0 + offset, start.V0, start.D0, 0))], zone);
    }

    /// <summary>When the solitons are clear of the potential and of each other. One that barely moves is not waited for.</summary>
    private static double Parting(Soliton[] leaving, Zone? zone, double quiet, double omega, double end) => (
        from passage in Passages(leaving, zone)
        let wait = Math.Max(passage.TimeFor(Parted), 2 * Parted / (Math.Sqrt(omega) * passage.Speed))
        where wait * omega < 10 * LongestParting && passage.IsClose && passage.Time < end
        select Math.Min(passage.Time + wait, Math.Max(quiet, passage.Time) + (LongestParting / omega))).DefaultIfEmpty().Max();

    private static IEnumerable<Passage> Passages(Soliton[] solitons, Zone? zone) =>
    [
        .. zone is { IsEndless: false } ? solitons.Select(one => Passage.Of(one, zone)) : [],
        .. solitons.SelectMany((one, j) => solitons.Skip(j + 1).Select(other => Passage.Of(one, other))),
    ];

    /// <summary>The closest approach of a soliton on a straight path to another, or to the middle of a potential.</summary>
    /// <param name="Time">When. It is zero if nothing moves.</param>
    /// <param name="Speed">How fast they pass.</param>
    /// <param name="Width">The soliton's width, or the sum of the two.</param>
    /// <param name="IsClose">Whether they pass near enough to feel each other.</param>
    private readonly record struct Passage(double Time, double Speed, double Width, bool IsClose)
    {
        public static Passage Of(Soliton one, Zone zone) => Of(zone.Outward(one.Position), one.Velocity, WidthOf(one));

        public static Passage Of(Soliton one, Soliton other) =>
            Of(other.Position - one.Position, other.Velocity - one.Velocity, WidthOf(one) + WidthOf(other));

        public double TimeFor(double widths) => widths * Width / Speed;

        private static double WidthOf(Soliton soliton) => 1 / Math.Sqrt(Math.Abs(soliton.Omega));

        private static Passage Of(SpaceVector gap, SpaceVector velocity, double width)
        {
            double time = velocity == default ? 0 : -gap.Dot(velocity) / velocity.Dot(velocity);
            return new(time, velocity.Length(), width, (gap + (time * velocity)).Length() < Meets * width);
        }
    }
}
