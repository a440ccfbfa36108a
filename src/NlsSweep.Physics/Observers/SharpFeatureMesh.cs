using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>Asks for the mesh that a potential's jumps and deltas need, while the wave is on them.</summary>
/// <remarks>
/// They scatter a wave of the wave number k wrongly by about (k/K)³, where K is the mesh's highest. The error grows at the rate ρ/K³, with
/// ρ the density there, and the cost at the rate K³. So the least cost for an error has K³ in proportion to √ρ.
/// </remarks>
internal sealed class SharpFeatureMesh(PreparedProblem problem, Accuracy accuracy) : IObserver
{
    // K for a relative error of one, in units of k.
    private const double OfDelta = 0.42;
    private const double OfJump = 0.25;

    // The mesh that the smooth parts need counts as good to this. Finer passes must not share it, or they would share its error.
    private const double SurveyAccuracy = 1e-4;

    // K is never less than this many times k.
    private const double Least = 3;

    // The density is read within this many widths of a feature, which is as far as a soliton gets in a stride.
    private const double Ahead = 2;

    // The mesh is coarsened only once it has this factor to spare.
    private const double Spare = 1.15;

    public GridNeeds Needs(Propagator wave)
    {
        (Grid grid, SpaceVector middle) = (wave.Grid, wave.Method.Window.Origin);
        if (wave.Method.Potential is not { Sharp: { } sharp } potential || !potential.IsSharpOn(grid, middle))
        {
            return GridNeeds.None;
        }

        int reach = (int)Math.Ceiling(Ahead / (Math.Sqrt(problem.Initial.Omega) * grid.Spacing));
        double height = (
            from place in potential.SharpPlaces
            from image in potential.Images(place, grid, middle)
            from cell in Enumerable.Range((int)(image.Offset / grid.Spacing) + (grid.Points / 2) - reach, (2 * reach) + 1)
            select wave.Method.Wave[grid.Wrap(cell)].Magnitude).Max();

        WaveDiagnostics whole = wave.Diagnostics;
        double delta = sharp.DeltasAt(potential.Time).Select(one => Math.Abs(one.Strength) / 2).DefaultIfEmpty().Max();
        double jump = sharp.JumpsAt(potential.Time).Select(one => Math.Sqrt(one.Height.Magnitude)).DefaultIfEmpty().Max();

        // Two jumps that the mesh cannot tell apart act as a delta, for which their series is wrong at first order.
        double gap = sharp.Places.Zip(sharp.Places.Skip(1), (one, next) => next - one).Append(double.PositiveInfinity).Min();
        jump = jump > 0 ? Math.Max(jump, 1 / gap) : 0;
        double own = Math.Max(problem.Field.WaveNumber + Math.Sqrt(problem.Scales.Frequency), Math.Sqrt(whole.Kinetic / whole.Mass));
        double k = Math.Max(own, Math.Max(Math.Min(delta, 2 * own), jump));

        // The height that the wave would have if all of it were one soliton.
        double share = Math.Min(1, height / Math.Sqrt(whole.Mass * Math.Sqrt(problem.Initial.Omega) / 2));
        double spacing = Math.PI / (k * Math.Max(Least, (delta > 0 ? OfDelta : OfJump) * Math.Cbrt(share / accuracy.Relative)));
        spacing = Math.Min(spacing, problem.PotentialSurvey!.Spacing * Math.Cbrt(accuracy.Relative / (share * SurveyAccuracy)));
        return GridNeeds.None with { Spacing = spacing / Spare, Refined = spacing };
    }

    public void Observe(Propagator wave, StrideReport stride)
    {
    }

    public Outcome Report(Outcome outcome, Propagator wave) => outcome;
}
