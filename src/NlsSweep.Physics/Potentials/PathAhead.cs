using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Potentials;

/// <summary>
/// What lies ahead of a soliton that has left the zone. Off the line, it may be heading for a part of V that no survey has seen.
/// </summary>
/// <param name="Due">When to look again.</param>
/// <param name="IsClear">Whether V stays as it is all the way, to the accuracy of the pass.</param>
/// <param name="Spacing">The widest spacing of a mesh that carries the next feature.</param>
/// <param name="Collision">Where it will run into a feature after crossing level ground, if it will.</param>
internal sealed record PathAhead(double Due, bool IsClear, double Spacing, SpaceVector? Collision)
{
    // In units of ω. A lower feature scatters no mass to speak of.
    private const double Feature = 0.01;
    private const double Level = 1e-5;

    // In units of the soliton's width and of 1/ω.
    private const double Radius = 4;
    private const double FeatureLength = 20;
    private const double ShortestWait = 4;

    /// <param name="survey">The potential.</param>
    /// <param name="soliton">The soliton, with the ω that it started with.</param>
    /// <param name="time">The time.</param>
    /// <param name="accuracy">The accuracy.</param>
    /// <param name="last">The last look, if there was one.</param>
    public static PathAhead From(PotentialSurvey survey, Soliton soliton, double time, Accuracy accuracy, PathAhead? last)
    {
        (double omega, double width, double speed) = (soliton.Omega, 1 / Math.Sqrt(soliton.Omega), soliton.Velocity.Length());
        SpaceVector heading = speed > 0 ? soliton.Velocity.Unit() : survey.Zone.Direction;
        var transect = new Transect(survey.Potential, soliton.Position, heading, omega);
        double here = transect.Along(soliton.Position);
        double? Change(double size, double radius = double.PositiveInfinity) => transect.FirstChange(here, size * omega, radius * width);

        double? next = Change(Feature);
        double wait = Math.Min(time / 2, (next - here) / (speed + double.Epsilon) ?? double.PositiveInfinity);
        bool hasCrossedLevelGround = last?.Collision is not null || Change(Level, Radius) > here + width;
        return new PathAhead(
            time + Math.Max(ShortestWait / omega, wait),
            Change(1e-3 * accuracy.Relative) is null,
            survey.ChoosesMesh && next is { } start
                ? transect.Spacing(start, start + (FeatureLength * width), accuracy with { Mesh = MeshRequirement.Usual })
                : double.PositiveInfinity,
            hasCrossedLevelGround && Change(Feature, Radius) is { } hit ? soliton.Position + ((hit - here) * heading) : null);
    }
}
