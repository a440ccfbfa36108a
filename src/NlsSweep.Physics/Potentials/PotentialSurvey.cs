using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Potentials;

/// <summary>What a survey of the potential shows, before any grid exists.</summary>
/// <param name="Potential">The potential.</param>
/// <param name="Zone">Where it varies. It points the way that the typed soliton moves or, if that rests, from it to the potential.</param>
/// <param name="Spacing">The widest spacing of a mesh that carries it.</param>
/// <param name="ChoosesMesh">Whether any pass will have an automatic mesh.</param>
/// <param name="Delay">How long radiation is about before the soliton leaves, which the box must allow for.</param>
internal sealed record PotentialSurvey(Potential Potential, Zone Zone, double Spacing, bool ChoosesMesh, double Delay)
{
    // In units of 1/ω. Only on the line does radiation linger, and is room cheap.
    private const double UsualDelay = 60;
    private const double LongestDelay = 1e4;

    // The masses by side must mean the same at every tolerance, so their borders are those of the zone at the default one.
    private static readonly Accuracy OfBorders = new(1e-6, Timed: false);

    // The shares of a drive at which its terms are surveyed. No period fits them all.
    private static readonly double[] SharesOfDrive = [1e-9, 0.031, 0.137, 0.293, 0.477, 0.661, 0.853];

    /// <summary>Whether the potential rises for good on both sides, so that nothing leaves it.</summary>
    public bool Confines { get; private init; }

    /// <summary>What counts as in the potential, when the mass on each side is weighed.</summary>
    public required Zone Borders { get; init; }

    /// <inheritdoc cref="Transect.HasWell"/>
    public required bool HasWell { get; init; }

    /// <summary>The survey of a potential as it ends, with a mesh that carries it and the other terms all the way there.</summary>
    /// <param name="terms">The potential, and then the others.</param>
    /// <param name="lastTime">When it ends.</param>
    /// <param name="survey">Surveys a term as it is.</param>
    public static PotentialSurvey OfDriven(Potential[] terms, double lastTime, Func<Potential, PotentialSurvey> survey)
    {
        double spacing = double.PositiveInfinity;
        foreach ((Potential term, double share) in terms.SelectMany(term => SharesOfDrive.Select(share => (term, share))))
        {
            term.Time = share * lastTime;
            spacing = Math.Min(spacing, survey(term).Spacing);
        }

        (terms[0].Time, terms[0].Ceiling) = (lastTime, double.PositiveInfinity);
        PotentialSurvey last = survey(terms[0]);
        return last with { Spacing = Math.Min(spacing, last.Spacing) };
    }

    /// <param name="potential">The potential.</param>
    /// <param name="typed">The soliton that is fired at it.</param>
    /// <param name="radiates">Whether it starts with radiation.</param>
    /// <param name="accuracy">The accuracy.</param>
    /// <param name="choosesMesh">Whether any pass will have an automatic mesh.</param>
    public static PotentialSurvey Of(Potential potential, Soliton typed, bool radiates, Accuracy accuracy, bool choosesMesh)
    {
        SpaceVector heading = new[] { typed.Velocity, potential.LabOrigin - typed.Position, new(1) }.First(vector => vector.Length() > 0);
        Transect transect = Towards(heading);
        if (potential.Dimension > 1 && transect.WallNormal() is { } normal)
        {
            transect = Towards(heading = (normal.Dot(heading) < 0 ? -1 : 1) * normal);
        }

        if (typed.Velocity == default && transect.Zone(accuracy) is { IsEmpty: false } seen && seen.SideOf(typed.Position) == Side.Beyond)
        {
            transect = Towards(-1 * heading);
        }

        Zone zone = transect.Zone(accuracy);
        (double width, double place) = (1 / Math.Sqrt(typed.Omega), zone.Along(typed.Position));
        if (!zone.IsEmpty && double.IsInfinity(zone.End - zone.Start))
        {
            // A wall that rises for ever is never climbed to a thousand times the soliton's energy.
            double start = potential.Probe(1, _ => typed.Position)[0];
            potential.Ceiling = double.IsFinite(start)
                ? start + (1000 * (typed.Omega + Math.Abs(start) + typed.Velocity.Dot(typed.Velocity)))
                : potential.Ceiling;
        }

        double from = double.IsFinite(zone.Start) ? zone.Start : Math.Min(place, zone.IsEmpty ? place : zone.End) - (10 * width);
        double to = double.IsFinite(zone.End) ? zone.End : Math.Max(place, from) + (10 * width);
        double spacing = choosesMesh && !zone.IsEmpty ? transect.Spacing(from, to, accuracy) : double.PositiveInfinity;
        double approach = radiates && zone.Start > place && typed.Velocity.Dot(zone.Direction) is > 0 and var speed
            ? (zone.Start - place) / speed
            : 0;
        double delay = Math.Min(LongestDelay, approach * typed.Omega) + (potential.Dimension == 1 ? UsualDelay : 0);
        return new PotentialSurvey(potential, zone, spacing, choosesMesh, delay / typed.Omega)
        {
            Borders = transect.Zone(OfBorders),
            HasWell = transect.HasWell,
            Confines = zone.IsEndless && transect.RisesAtBothEnds,
        };

        Transect Towards(SpaceVector direction) => new(potential, typed.Position, direction, typed.Omega);
    }
}
