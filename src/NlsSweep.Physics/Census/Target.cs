using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;

namespace NlsSweep.Physics.Census;

/// <summary>Which part of a wave a pass follows, once there are several.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Like">The part as an earlier pass saw it. It settles near ties, so that all passes follow the same one.</param>
internal readonly record struct Target(TargetRule Rule, Part? Like = null)
{
    // Scores this near count as a tie: in the first pass, and once an earlier pass has chosen.
    private const double FirstTie = 1e-3;
    private const double LaterTie = 0.1;

    /// <summary>The time until which the part that is sought may yet come out of any other.</summary>
    public double UndecidedUntil => Rule == TargetRule.Found ? Like!.Time : 0;

    /// <summary>How unlike a typed soliton a part is. A potential may have turned it round.</summary>
    public static double FromTyped(Part part, Soliton typed, bool mayReflect) => Math.Min(
        Part.SpectralDistance(part.Soliton, typed),
        mayReflect ? Part.SpectralDistance(part.Soliton, typed with { Velocity = -1 * typed.Velocity }) : double.PositiveInfinity);

    /// <param name="parts">At least one part.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="tracked">The part that the method is on, if any. Otherwise the fastest wins a tie.</param>
    public Part Choose(Part[] parts, PreparedProblem problem, Part? tracked)
    {
        (TargetRule rule, Part? like, double heaviest) = (Rule, Like, parts.Max(part => part.Mass));
        double best = parts.Min(Score);
        Part[] tied = Array.FindAll(parts, part => Score(part) <= best + (like is null ? FirstTie : LaterTie));
        return like is not null ? tied.MinBy(like.Unlikeness)!
            : tied.Contains(tracked) ? tracked!
            : tied.MaxBy(part => part.Soliton.Velocity.Dot(new(1, 0.1, 0.01)))!;

        double Score(Part part) => rule switch
        {
            TargetRule.Heaviest => -part.Mass / heaviest,
            TargetRule.Typed => FromTyped(part, problem.Field.Soliton, problem.Field.Reflects),
            _ => like!.Unlikeness(part),
        };
    }
}
