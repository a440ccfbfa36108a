using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>Tells whether the pictures of a problem show the fate that its simulation found.</summary>
internal static class PreviewCheck
{
    // A soliton has all but 0.5% of its mass within this many widths. At least this share of it must be there, since one that has just
    // been made still breathes, and is not yet on its asymptote.
    private const double Widths = 3;
    private const double LeastShare = 0.5;

    // A collapsing wave has grown at least this much taller, and a dispersing one has fallen to this share of its height.
    private const double LeastGrowth = 1.3;
    private const double MostLeft = 0.9;

    /// <param name="problem">The problem.</param>
    /// <param name="known">Its outcome.</param>
    /// <param name="recordings">The pictures, in the same frame and units.</param>
    /// <param name="holdsAll">Whether their box held every outgoing soliton. Otherwise only the heaviest is looked for.</param>
    /// <returns>Null if the outcome has nothing that the pictures could contradict.</returns>
    public static bool? Agrees(Problem problem, Outcome known, Recording[] recordings, bool holdsAll)
    {
        if (recordings is not [{ Fields: [var first, .., var last] }, ..] || problem.Solver.IsClosed)
        {
            return null;
        }

        Snapshot[] ends = [.. recordings.SelectMany(recording => recording.Fields.TakeLast(1))];
        IEnumerable<OutgoingSoliton> expected = (known.FinalState?.Solitons ?? []).Where(one => one.Fate is not null);
        return known switch
        {
            { Status: Status.Collapsed } => Height(last) > LeastGrowth * Height(first),
            { Status: Status.Dispersed, FinalState.Solitons: [] } => Height(last) < MostLeft * recordings[0].Fields.Max(Height),
            { FinalState.Solitons: [_, ..] } => holdsAll ? expected.All(IsThere) : expected.Take(1).All(IsThere),
            _ => null,
        };

        bool IsThere(OutgoingSoliton soliton) => ends.Any(field =>
        {
            Limits limits = soliton.Limits;
            double swing = soliton.Oscillation is { Sloshes: true } line ? line.Amplitude : 0;
            double doubt = (limits.ShiftError + (field.Time * limits.VelocityError)).Length();
            double radius = (Widths * Math.Sqrt(problem.Model.Dispersion / Math.Abs(limits.Omega))) + swing + doubt;
            return MassNear(field, limits.Shift + (field.Time * limits.Velocity), radius) > LeastShare * soliton.Mass;
        });
    }

    private static double Height(Snapshot field) => field.Re.Zip(field.Im, double.Hypot).Max();

    private static double MassNear(Snapshot field, SpaceVector place, double radius)
    {
        (double sum, SpaceVector centre) = (0, place - field.Window.Origin);
        for (int cell = 0; cell < field.Re.Length; cell++)
        {
            double density = (field.Re[cell] * field.Re[cell]) + (field.Im[cell] * field.Im[cell]);
            sum += (field.Grid.Position(cell) - centre).Length() < radius ? field.Grid.Weight(cell) * density : 0;
        }

        return sum * field.Grid.CellVolume;
    }
}
