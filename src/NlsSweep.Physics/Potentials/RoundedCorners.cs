using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Potentials;

/// <summary>Finds the corners that no formula shows: one that is rounded within a cell, or the edge of a periodic box.</summary>
internal static class RoundedCorners
{
    // The zone is searched up to this many widths from the soliton, on a mesh of at least this many points to a width.
    private const double Farthest = 200;
    private const double PointsPerWidth = 4;
    private const int MostPoints = 1 << 14;

    // On a mesh this much finer a corner keeps at least 0.02 of its roughness, and a smooth term that the survey's mesh holds far less.
    private const int Finer = 3;
    private const double ShareKept = 3e-3;

    // Roughness below this share of the term's size is rounding.
    private const double Rounding = 1e-11;

    /// <summary>Whether a term has one on the survey's line.</summary>
    /// <param name="term">The term.</param>
    /// <param name="survey">The survey of the potential.</param>
    /// <param name="start">Where the soliton starts.</param>
    /// <param name="width">Its width.</param>
    public static bool AreIn(Potential term, PotentialSurvey survey, SpaceVector start, double width)
    {
        Zone zone = survey.Zone;
        double middle = zone.IsEmpty ? zone.Along(start) : Math.Clamp(zone.Along(start), zone.Start, zone.End);
        (double from, double to) = (Math.Max(zone.Start, middle - (Farthest * width)), Math.Min(zone.End, middle + (Farthest * width)));
        if (!(to > from) || term.Sharp is not null)
        {
            return false;
        }

        term.Time = survey.Potential.Time;
        int points = (int)Math.Clamp((to - from) / Math.Min(survey.Spacing, width / PointsPerWidth), 4 * Roughness.Reach, MostPoints);
        ((double coarse, _), (double fine, double size)) = (Integrals(points), Integrals(Finer * points));
        return fine > ShareKept * coarse && fine > Rounding * size;

        (double Roughness, double Size) Integrals(int count)
        {
            double[] values = Array.ConvertAll(
                term.Probe(count, j => term.Fold(zone.Foot + (double.Lerp(from, to, (double)j / count) * zone.Direction))),
                value => value < survey.Potential.Ceiling ? value : double.NaN);
            return (Roughness.Of(values).Where(double.IsFinite).Sum(Math.Abs) / count, values.Where(double.IsFinite).Sum(Math.Abs) / count);
        }
    }
}
