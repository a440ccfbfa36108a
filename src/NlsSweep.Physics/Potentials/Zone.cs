namespace NlsSweep.Physics.Potentials;

/// <summary>The part of space in which a potential varies: a stretch of a line, and what lies around it.</summary>
/// <param name="Foot">A point of the line.</param>
/// <param name="Direction">Its unit vector, which points from before the zone to beyond it.</param>
/// <param name="Start">Where the stretch begins, measured from the foot. It is infinite if the potential never levels off.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Radius">How far from the line the zone reaches. It is infinite for a wall.</param>
internal sealed record Zone(SpaceVector Foot, SpaceVector Direction, double Start, double End, double Radius)
{
    /// <summary>Whether the potential is level all along the line, which then lies wholly beyond it.</summary>
    public bool IsEmpty => double.IsNegativeInfinity(End);

    public bool IsEndless => double.IsNegativeInfinity(Start) && double.IsPositiveInfinity(End);

    private double[] Ends => [.. new[] { Start, End }.Where(double.IsFinite)];

    private double Middle => double.IsFinite(Start + End) ? (Start + End) / 2 : Ends.SingleOrDefault();

    public Zone Widened(double by) => this with { Start = Start - by, End = End + by, Radius = Radius + by };

    public double Along(SpaceVector position) => (position - Foot).Dot(Direction);

    public Side SideOf(SpaceVector position) =>
        IsEmpty ? Side.Beyond : Clearance(position) <= 0 ? Side.Within : Along(position) < Middle ? Side.Before : Side.Beyond;

    /// <summary>How far outside the zone a position is. It is negative inside.</summary>
    public double Clearance(SpaceVector position) =>
        Math.Max(Math.Max(Start - Along(position), Along(position) - End), Aside(position).Length() - Radius);

    /// <summary>The way to a position from the zone's middle, or from a wall's middle plane.</summary>
    public SpaceVector Outward(SpaceVector position) => ((Along(position) - Middle) * Direction) + Aside(position);

    /// <summary>The half width of a box around this position that holds the zone, as far as that has ends.</summary>
    public double Span(SpaceVector position) => Math.Max(
        Ends.Select(end => Math.Abs(end - Along(position))).DefaultIfEmpty().Max(),
        double.IsFinite(Radius) ? Aside(position).Length() + Radius : 0);

    private SpaceVector Aside(SpaceVector position) => double.IsFinite(Radius) ? position - Foot - (Along(position) * Direction) : default;
}
