using NlsSweep.Physics.Frames;

namespace NlsSweep.Physics.Decomposition;

/// <summary>Tells the followed soliton from the others that share its box, by the ω and v that each started with.</summary>
/// <remarks>In a collision the solution of the orthogonality conditions may slide over to the taller soliton, and leave with it.</remarks>
/// <param name="Own">The followed soliton at time zero.</param>
/// <param name="Others">The others then.</param>
/// <param name="Mirrored">Whether walls may reverse their velocities.</param>
internal sealed record SolitonIdentity(Soliton Own, Soliton[] Others, bool Mirrored)
{
    // During a collision the decomposition is a blend of both. It has changed sides only when it is this much nearer to another.
    private const double Clearly = 0.3;

    // Solitons that started more alike than this, in units of √ω, can be told apart only by following them.
    private const double Twins = 0.05;

    /// <summary>The typed solitons, as they are found in the wave that the decomposer has loaded.</summary>
    public SolitonIdentity AsSeenBy(Decomposer decomposer)
    {
        Soliton own = Seen(Own);
        return new(own, [.. Others.Select(Seen).Where(other => Unlikeness(other, own) > Twins * Math.Sqrt(own.Omega))], Mirrored);

        Soliton Seen(Soliton typed) => decomposer.Solve(typed)?.Soliton ?? typed;
    }

    /// <summary>Whether the track has been given up, or has gone over to another soliton.</summary>
    public bool HasStrayed(Track track) =>
        Others.Length > 0 && (track.Fit is { Soliton: var seen } ? IsAnother(seen) : double.IsInfinity(track.LostFor));

    /// <summary>A new track on the peak that is most like the followed soliton. It is lost if that peak is not it.</summary>
    public Track Search(Decomposer decomposer, Window window)
    {
        Soliton likeliest = decomposer.Peaks().Select(window.Outward).DefaultIfEmpty(Own).MinBy(peak => Unlikeness(peak, Own));
        return decomposer.Solve(window.Inward(likeliest)) is { } fit && window.Outward(fit.Soliton) is var seen && !IsAnother(seen)
            ? new Track(seen, fit.Radiation, 0)
            : new Track(likeliest, null, double.PositiveInfinity);
    }

    private bool IsAnother(Soliton seen) => Others.Any(other => Unlikeness(seen, other) < Clearly * Unlikeness(seen, Own));

    /// <summary>The distance between their √ω + iv/2, which for the cubic equation is an eigenvalue that collisions keep.</summary>
    private double Unlikeness(Soliton a, Soliton b)
    {
        SpaceVector apart = Mirrored ? a.Velocity.Map(Math.Abs) - b.Velocity.Map(Math.Abs) : a.Velocity - b.Velocity;
        return double.Hypot(Math.Sqrt(a.Omega) - Math.Sqrt(b.Omega), apart.Length() / 2);
    }
}
