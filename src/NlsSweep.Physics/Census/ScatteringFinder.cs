using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Scattering;

namespace NlsSweep.Physics.Census;

/// <summary>Reads a cubic wave on each side of a potential by the scattering transform, which is exact where V no longer acts.</summary>
internal sealed class ScatteringFinder(PreparedProblem problem, Regions regions, Accuracy accuracy, double leastMass) : IPartFinder
{
    // An error of this share of the accuracy in ζ is a third of it in v.
    private const double AimShare = 0.08;

    // An eigenvalue moves by about the wave beyond the end of its stretch, times its eigenfunction's square there. This is to be safe.
    private const double CutFactor = 4;

    // The absorbing layer does next to nothing in this share of its depth.
    private const double HarmlessDepth = 0.25;

    private readonly CubicLaw _law = new(problem.Equation.CubicCoefficient);
    private readonly double _aim = AimShare * accuracy.Relative * Math.Sqrt(problem.Scales.Frequency);

    public bool KnowsTheFuture => false;

    public Finding Find(Propagator wave)
    {
        (Window window, double time) = (wave.Method.Window, wave.Time);
        var field = new RefinableWave(wave.Method.Fourier, wave.Method.Wave, _law.Coefficient);
        Range[] stretches = [.. regions.FreeStretches(wave.Method)];
        Dictionary<Part, (Lazy<Limits[]> Limits, double Drift)> sources = [];
        bool isComplete = true;
        foreach (Range cells in stretches)
        {
            var transform = new ScatteringTransform(field, cells, _law.HeightOf(leastMass), regions.Transform);
            (Soliton[] solitons, bool areAll) = transform.Survey();
            Lazy<Limits[]> limits = new(() => transform.Measure(_aim, problem.Accuracy.Relative), isThreadSafe: false);
            isComplete &= areAll;
            foreach (Soliton inside in solitons)
            {
                Soliton soliton = window.Outward(inside);
                var part = new Part(soliton, time, _law.Mass(soliton.Omega), regions.FateOf(soliton)) { IsCertain = true };
                sources[part] = (limits, Drift(field, cells, stretches, inside, soliton.Velocity.Length(), wave.ClearHalfWidth));
            }
        }

        // What is still in the zone may yet pass through a soliton, and shift it.
        double pending = Math.Min(regions.MassInZone(wave.Method), leastMass);
        return new Finding([.. sources.Keys, .. regions.Trapped(wave, leastMass)], isComplete)
        {
            IsPremature = part => sources.TryGetValue(part, out var source) && source.Drift > _aim,
            Measure = part => part.Fate is not null && sources.TryGetValue(part, out var source)
                ? Measured(part, source.Limits.Value, source.Drift, pending, window)
                : part,
        };
    }

    /// <summary>How far an eigenvalue may still move, through the two ends of its stretch.</summary>
    private static double Drift(RefinableWave field, Range cells, Range[] stretches, Soliton inside, double speed, double clear)
    {
        (Grid grid, double root, double x) = (field.Grid, Math.Sqrt(inside.Omega), inside.Position.X1);
        double edge = clear + (HarmlessDepth * (grid.HalfWidth - clear));
        int rim = (int)((grid.HalfWidth - clear) / grid.Spacing);
        Index zoneStart = stretches[0].Start.Value == 0 ? stretches[0].End : 0;
        Range zone = zoneStart..(stretches[^1].End.Value == grid.Points ? stretches[^1].Start : ^0);
        return CutFactor * (Through(cells.Start.Value, -1, ..rim) + Through(cells.End.Value, 1, ^rim..));

        double Through(int end, int sign, Range layer) => end % grid.Points == 0
            ? field.Peak(layer) * Math.Exp(-root * (edge - (sign * x)))
            : field.Peak(zone) * Math.Exp(-root * sign * (grid.Coordinate(end) - x)) * Math.Clamp(root / speed, 1, 100);
    }

    private Part Measured(Part part, Limits[] all, double drift, double pending, Window window)
    {
        Soliton rough = window.Inward(part.Soliton);
        if (all.MinBy(one => Part.SpectralDistance(rough, rough with { Omega = one.Omega, Velocity = one.Velocity })) is not { } inside)
        {
            return part;
        }

        // Beyond a step the phase turns more slowly by the level of V.
        Soliton now = window.Outward(new Soliton(inside.Omega, inside.Velocity, inside.Shift, inside.Phase));
        double level = problem.PotentialSurvey?.Potential.Probe(1, _ => part.Soliton.Position)[0] ?? 0;
        (double root, double carrier) = (Math.Sqrt(now.Omega), now.Velocity.Length() / 2);
        double shiftError = inside.ShiftError.X1 + (4 * accuracy.EFolds * drift / now.Omega) + (_law.Coefficient * pending / now.Omega);
        var velocityError = new SpaceVector(inside.VelocityError.X1 + (4 * drift));
        Limits limits = new Limits(now.Omega, inside.OmegaError + (4 * root * drift), now.Velocity, velocityError, now.Position, now.Phase)
        {
            ShiftError = new(shiftError),
            PhaseError = inside.PhaseError + ((carrier + root) * shiftError),
        }.Since(part.Time);
        limits = limits with { Phase = Math.IEEERemainder(limits.Phase + (level * part.Time), 2 * Math.PI) };
        return _law.PartOf(limits, part.Time, part.Fate) with { Soliton = now with { Position = part.Soliton.Position } };
    }
}
