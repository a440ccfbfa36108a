using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Census;

/// <summary>How two parts lie to each other, if they keep their velocities. A trapped part stands for the whole zone.</summary>
/// <param name="Gap">The distance between them.</param>
/// <param name="Rate">How fast it grows.</param>
/// <param name="Speed">Their relative speed.</param>
/// <param name="Reach">The gap beyond which the first no longer feels the second.</param>
/// <param name="Width">The sum of their widths.</param>
internal readonly record struct Separation(double Gap, double Rate, double Speed, double Reach, double Width)
{
    // In shares of the accuracy's e-folds. A soliton feels the square of a wider one's tail, and its own tail on any other.
    private const double OwnWidths = 0.5;
    private const double OtherWidths = 0.35;

    // Parts that are this many times their widths apart have peaks of their own.
    private const double Distinct = 1.5;

    public bool AreDistinct => Gap > Distinct * Width;

    /// <summary>How long ago they were closest.</summary>
    public double TimeApart => Rate > 0 ? Gap * Rate / (Speed * Speed) : 0;

    public static Separation Of(Part own, Part other, double time, Zone? zone, Equation equation, Accuracy accuracy)
    {
        (Soliton a, Soliton b) = (own.At(time), other.At(time));
        (SpaceVector gap, SpaceVector velocity) = (b.Position - a.Position, b.Velocity - a.Velocity);
        (double distance, double rate) = (gap.Length(), gap.Unit().Dot(velocity));
        if (own.IsTrapped || other.IsTrapped)
        {
            Soliton free = own.IsTrapped ? b : a;
            (distance, rate) = (zone!.Clearance(free.Position), zone.Outward(free.Position).Unit().Dot(free.Velocity));
        }

        double reach = Math.Max(Extent(own, OwnWidths * accuracy.EFolds), Extent(other, OtherWidths * accuracy.EFolds));
        reach = own.IsTrapped || other.IsTrapped
            ? reach
            : Math.Max(reach, SolitonForce.Range(a.Omega, b.Omega, velocity.Length(), accuracy.Relative));
        return new(distance, rate, velocity.Length(), reach + Extent(own, 0) + Extent(other, 0), Extent(own, 1) + Extent(other, 1));

        double Extent(Part part, double widths) => part.IsTrapped ? 0 : part.Extent(equation, widths);
    }

    /// <summary>How much longer they will be within reach or closing in. Below the least speed they count as at rest.</summary>
    public double TimeToPart(double leastSpeed)
    {
        if (Gap >= Reach && Rate >= -leastSpeed)
        {
            return 0;
        }

        // They pass at their closest, and part where the straight path leaves the circle of the reach.
        double closest = -Gap * Rate / (Speed * Speed);
        double missSquared = (Gap * Gap) - (closest * closest * Speed * Speed);
        return Speed <= leastSpeed ? double.PositiveInfinity : closest + (Math.Sqrt(Math.Max(0, (Reach * Reach) - missSquared)) / Speed);
    }
}
