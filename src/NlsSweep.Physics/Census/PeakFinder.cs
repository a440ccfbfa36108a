using System.Numerics;
using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Scattering;

namespace NlsSweep.Physics.Census;

/// <summary>
/// Finds solitons under any law by solving the orthogonality conditions at the wave's peaks. It takes those off, and then asks whether
/// the rest can hold another.
/// </summary>
/// <remarks>
/// On the line a low wave is cubic to leading order, so the scattering transform foretells its solitons long before they stand out of the
/// radiation. In the plane and in space a soliton has a least mass, so the lumps are weighed.
/// </remarks>
internal sealed class PeakFinder(PreparedProblem problem, Regions regions, Accuracy accuracy, double leastMass) : IPartFinder
{
    // A fit with more radiation than this, ∫|R|²φ²/∫φ⁴, is not taken for a soliton.
    private const double MostRadiation = 0.1;
    private const int MostFailures = 4;

    // In units of a soliton's width: how near two peaks are one, how near two parts overlap, and how far a lump is weighed.
    private const double SamePeak = 1;
    private const double Overlap = 2;
    private const double LumpRadius = 3;

    // Overlapping parts whose velocities differ by less than this share of the lighter one's √ω are taken for one that breathes.
    private const double Together = 0.5;

    // Radiation on a soliton may be the flank of a hidden one, down to this share of the least one's peak density.
    private const double HiddenShare = 0.2;

    // A lump that spreads freely is soon too low to have turned its phase by this much. Its age counts from this many 1/ω₀ before.
    private const double LeastPhase = 0.5;
    private const double HeadStart = 10;

    private readonly Equation _equation = problem.Equation;
    private double? _leastSolitonMass;

    public bool KnowsTheFuture => false;

    /// <summary>Beyond one dimension, a little under the least mass of the family near and below the typed soliton.</summary>
    public double LeastSolitonMass => _leastSolitonMass ??= 0.7 * new[] { 1, 0.25, 0.0625 }
        .Select(share => share * problem.Initial.Omega).Where(_equation.BoundStates.Exists).Min(_equation.BoundStates.Mass);

    public Finding Find(Propagator wave)
    {
        (IMethod method, Window window) = (wave.Method, wave.Method.Window);
        var decomposer = new Decomposer(_equation, accuracy, method.Fourier);
        var rest = ComplexField.From(method.Wave.Re, method.Wave.Im);
        decomposer.Load(method.Wave);
        List<Part> parts = [];
        List<Soliton> unfitted = [];
        (double massInZone, double densityOnFits) = (regions.MassInZone(method), 0);
        foreach (Soliton peak in decomposer.Peaks().Where(peak => !IsInZone(peak)).OrderByDescending(peak => peak.Omega))
        {
            if (unfitted.Count == MostFailures || RestMass() < leastMass)
            {
                break;
            }

            if (IsKnown(peak))
            {
                continue;
            }

            if (decomposer.Solve(peak) is { Radiation: < MostRadiation, Soliton: var fit } solved
                && !IsKnown(fit) && !IsInZone(fit) && !_equation.IsUnstable(fit.Omega))
            {
                parts.Add(PartOf(fit, _equation.BoundStates.Mass(fit.Omega)) with { IsCertain = true });
                Subtract(fit, rest, wave.Grid);
                densityOnFits = Math.Max(densityOnFits, solved.Radiation * decomposer.DensityAt(fit.Position));
            }
            else
            {
                unfitted.Add(peak);
            }
        }

        (List<(Soliton Soliton, double Mass)> foretold, bool isComplete) =
            _equation.Dimension == 1 ? Foretell(method, rest) : Weigh(unfitted, rest, wave);
        isComplete &= _equation.Dimension > 1 || RestMass() < leastMass || !MayHideASoliton(densityOnFits);
        foreach (Part part in foretold.OrderByDescending(one => one.Mass).Select(one => PartOf(one.Soliton, one.Mass)))
        {
            bool isAttached = parts.Exists(other => AreOne(part.Soliton, other.Soliton));
            isComplete &= !isAttached;
            parts.AddRange(isAttached ? [] : [part]);
        }

        return new Finding([.. parts.Where(part => part.Mass >= leastMass), .. regions.Trapped(wave, leastMass)], isComplete);

        double RestMass() => (wave.Grid.SquaredNorm(rest) * wave.Grid.CellVolume) - massInZone;

        bool IsInZone(Soliton inside) => method.Potential is not null && regions.IsInZone(inside.Position + window.Origin);

        bool IsKnown(Soliton inside) => parts.Exists(part => (part.Soliton.Position - window.Origin - inside.Position).Length()
            < _equation.Extent(part.Soliton.Omega, SamePeak));

        Part PartOf(Soliton inside, double mass) => new(window.Outward(inside), wave.Time, mass, regions.FateOf(window.Outward(inside)));
    }

    /// <summary>A tall soliton turns the phase of a low one that it stands on, and the transform then does not see that one.</summary>
    private bool MayHideASoliton(double densityOnIt)
    {
        Span<double> beta = [densityOnIt];
        _equation.Nonlinearity.Evaluate(beta, beta);

        // A cubic soliton of mass m has the peak density λm²/8.
        return densityOnIt * densityOnIt > HiddenShare * beta[0] * leastMass * leastMass / 8;
    }

    private bool AreOne(Soliton a, Soliton b)
    {
        double root = Math.Sqrt(Math.Min(a.Omega, b.Omega));
        return (a.Position - b.Position).Length() * root < Overlap
            && (_equation.Dimension > 1 || (a.Velocity - b.Velocity).Length() < Together * root);
    }

    private void Subtract(Soliton soliton, ComplexField wave, Grid grid)
    {
        var profile = new Profile(grid.Size);
        double[] radii = [.. Enumerable.Range(0, grid.Size).Select(cell => (grid.Position(cell) - soliton.Position).Length())];
        _equation.BoundStates.Sample(soliton.Omega, radii, profile);
        for (int cell = 0; cell < grid.Size; cell++)
        {
            double theta = soliton.Phase + (soliton.Velocity.Dot(grid.Position(cell) - soliton.Position) / 2);
            wave[cell] -= Complex.FromPolarCoordinates(profile.Phi[cell], theta);
        }
    }

    /// <summary>The solitons of the rest under the strongest cubic law that β resembles at its densities.</summary>
    private (List<(Soliton, double)> Solitons, bool IsComplete) Foretell(IMethod method, ComplexField rest)
    {
        (List<(Soliton, double)> found, bool isComplete) = ([], true);
        foreach (Range cells in regions.FreeStretches(method))
        {
            double peak = Math.Pow(new RefinableWave(method.Fourier, rest, 2).Peak(cells), 2);
            double[] densities = [peak, peak / 4, peak / 16], beta = new double[3];
            _equation.Nonlinearity.Evaluate(densities, beta);
            var law = new CubicLaw(beta.Zip(densities, (value, density) => value / density).Max());
            if (law.Coefficient > 0)
            {
                var field = new RefinableWave(method.Fourier, rest, law.Coefficient);
                (Soliton[] solitons, bool areAll) =
                    new ScatteringTransform(field, cells, law.HeightOf(leastMass), regions.Transform).Survey();
                double highest = _equation.BoundStates.FrequencyOfPeak(peak);
                found.AddRange(solitons.Select(one => (one with { Omega = Math.Min(one.Omega, highest) }, law.Mass(one.Omega))));
                isComplete &= areAll;
            }
        }

        return (found, isComplete);
    }

    /// <summary>The lumps that are heavy enough to be solitons, and bound or tall enough for the nonlinear term to matter.</summary>
    private (List<(Soliton, double)> Solitons, bool IsComplete) Weigh(List<Soliton> peaks, ComplexField rest, Propagator wave)
    {
        (List<(Soliton, double)> found, bool isComplete, double age) = ([], true, wave.Time + (HeadStart / problem.Initial.Omega));
        foreach (Soliton peak in peaks.Where(peak => Math.Sqrt(peak.Omega) * wave.Grid.HalfWidth > 1))
        {
            var lump = Lump.Around(peak.Position, LumpRadius / Math.Sqrt(peak.Omega), rest, wave.Method.Fourier, _equation.Nonlinearity);
            bool mayBind = lump.Mass >= Math.Max(leastMass, LeastSolitonMass) && (lump.Energy < 0 || peak.Omega * age > LeastPhase);

            // A peak beside a much taller one has been weighed with that one's mass.
            bool isOwn = _equation.BoundStates.FrequencyOfPeak(lump.PeakDensity) < 2 * peak.Omega;
            found.AddRange(mayBind && isOwn ? [(peak, lump.Mass)] : []);
            isComplete &= !mayBind || isOwn || peak.Omega * age < LeastPhase;
        }

        return (found, isComplete);
    }
}
