using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Census;

/// <summary>Which part of a wave a pass follows, once there are several.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Like">The part as an earlier pass saw it. It settles near ties, so that all passes follow the same one.</param>
/// <param name="Taken">
/// The parts that earlier rows describe, which are chosen only if there is no other. For a weighing they are the
/// solitons that they found, in the lab frame.
/// </param>
internal readonly record struct Target(TargetRule Rule, Part? Like = null, Part[]? Taken = null)
{
    // Scores this near count as a tie: in the first pass, and once an earlier pass has chosen.
    private const double FirstTie = 1e-3;
    private const double LaterTie = 0.1;
    private const double TakenPenalty = 1e3;

    /// <summary>For a weighing, when the last soliton met the potential in the earlier runs.</summary>
    public double MeetingTime { get; init; }

    /// <summary>The time until which the part that is sought may yet come out of any other.</summary>
    public double UndecidedUntil => Rule is TargetRule.Found or TargetRule.Heavier ? Like!.Time : 0;

    /// <param name="parts">At least one part.</param>
    /// <param name="typed">The soliton that the pass started on.</param>
    /// <param name="mayReflect">Whether a potential may have turned that round.</param>
    /// <param name="tracked">The part that the method is on, if any. Otherwise the fastest wins a tie.</param>
    public Part Choose(Part[] parts, Soliton typed, bool mayReflect, Part? tracked)
    {
        (TargetRule rule, Part? like, double heaviest) = (Rule, Like, parts.Max(part => part.Mass));
        Part?[] taken = Array.ConvertAll(Taken ?? [], one => parts.Where(part => part.Unlikeness(one) < Part.Alike).MinBy(one.Unlikeness));
        double best = parts.Min(Score);
        Part[] tied = Array.FindAll(parts, part => Score(part) <= best + (like is null ? FirstTie : LaterTie));
        return like is not null ? tied.MinBy(like.Unlikeness)!
            : tied.Contains(tracked) ? tracked!
            : tied.MaxBy(part => part.Soliton.Velocity.Dot(new(1, 0.1, 0.01)))!;

        double Score(Part part) => rule switch
        {
            TargetRule.Heaviest => -part.Mass / heaviest,
            TargetRule.Typed => (taken.Contains(part) ? TakenPenalty : 0) + Math.Min(
                Part.SpectralDistance(part.Soliton, typed),
                Part.SpectralDistance(part.Soliton, mayReflect ? typed with { Velocity = -1 * typed.Velocity } : typed)),
            _ => like!.Unlikeness(part),
        };
    }
}
