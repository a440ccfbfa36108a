using System.Collections.Concurrent;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.BoundStates;

/// <summary>The bound states of any β, solved at a few frequencies as they are needed, and interpolated between those.</summary>
/// <remarks>
/// The frequencies form a fixed ladder, whose rungs crowd towards zero and towards the highest ω, and each gap is halved until
/// the interpolation is good. So a profile does not depend on which were asked for before it, and any thread may ask.
/// </remarks>
internal sealed class InterpolatedFamily : BoundStateFamily
{
    private const double RungsPerE = 2;
    private const int LowestRung = -100;
    private const int HighestRung = 100;
    private const int MostHalvings = 12;

    // An interval that predicts its middle this well has halves that are 64 times better.
    private const double GoodEnough = 1e-9;

    private readonly Nonlinearity _nonlinearity;
    private readonly BoundStateSolver _solver;
    private readonly ConcurrentDictionary<int, Lazy<BoundState?>> _rungs = [];
    private readonly ConcurrentDictionary<int, Lazy<Branch?>> _gaps = [];
    private readonly double _densityAtCeiling;
    private readonly double _peakPerLinePeak;

    public InterpolatedFamily(Nonlinearity nonlinearity, int dimension)
    {
        (_nonlinearity, _solver) = (nonlinearity, new BoundStateSolver(nonlinearity, dimension));

        // The cubic soliton's peak density is so many times that on the line.
        _peakPerLinePeak = dimension switch { 1 => 1, 2 => 2.43, _ => 9.4 };

        // A soliton needs F(ρ) > ωρ for some ρ (Berestycki and Lions).
        double best = Enumerable.Range(-400, 801).Select(j => j / 10.0).MaxBy(log => Mean(Math.Exp(log)));
        for (double spacing = 0.01; spacing > 1e-8; spacing /= 10)
        {
            // A bracketing method would do, but for a top that is flat to rounding or lopsided.
            best = Enumerable.Range(-10, 21).Select(j => best + (j * spacing)).MaxBy(log => Mean(Math.Exp(log)));
        }

        _densityAtCeiling = Math.Exp(best);
        Ceiling = Math.Max(0, Mean(_densityAtCeiling));

        double Mean(double density) => nonlinearity.Mean(density) is var mean && double.IsFinite(mean) ? mean : double.MinValue;
    }

    public override double Ceiling { get; }

    public override bool Exists(double omega) => IntervalAt(omega) is not null;

    public override double Mass(double omega) => IntervalAt(omega)?.Mass(omega).Value ?? double.NaN;

    public override double MassExponent(double omega) =>
        IntervalAt(omega)?.Mass(omega) is { } mass ? omega * mass.Slope / mass.Value : double.NaN;

    public override double Plateau(double omega) => IntervalAt(omega)?.Plateau ?? 0;

    /// <summary>It is exact on the line, and elsewhere a scale that is right for a faint cubic wave.</summary>
    public override double FrequencyOfPeak(double density)
    {
        double onLine = Math.Abs(_nonlinearity.Mean(Math.Min(density, _densityAtCeiling)));
        return Math.Max(onLine, _nonlinearity.Rate(density) / 8) / _peakPerLinePeak;
    }

    public override void Sample(double omega, ReadOnlySpan<double> radii, Profile profile) =>
        IntervalAt(omega)!.Sample(omega, radii, profile);

    private FamilyInterval? IntervalAt(double omega)
    {
        double place = Math.Floor(RungsPerE * Math.Log(omega / (1 - (omega / Ceiling))));
        if (!(omega > 0 && place is >= LowestRung and <= HighestRung))
        {
            return null;
        }

        Branch? branch = _gaps.GetOrAdd((int)place, static (rung, self) => new(() => self.Gap(rung)), this).Value;
        while (branch?.Halves?.Value is { } halves)
        {
            branch = halves.Length == 0 ? null : halves[omega < branch.FamilyInterval.Middle ? 0 : 1];
        }

        return branch?.FamilyInterval;
    }

    private Branch? Gap(int rung) =>
        Rung(rung) is { } low && Rung(rung + 1) is { } high ? Unproven(new FamilyInterval(low, high), 0) : null;

    private BoundState? Rung(int rung) => _rungs.GetOrAdd(rung, _ => new(() => Climb(rung))).Value;

    private BoundState? Climb(int rung)
    {
        double omega = 1 / (Math.Exp(-rung / RungsPerE) + (1 / Ceiling));
        BoundState? found = _solver.FromScratch(omega);

        // Towards the highest ω the profile grows a flat top, which no Gaussian leads to.
        if (found is null && omega > 1e-3 * Ceiling && Rung(rung - 1) is { } easier)
        {
            found = _solver.Continue(easier, omega);
        }

        return found is null ? null : _solver.Polish(found);
    }

    private Branch Unproven(FamilyInterval interval, int halvings) => new(interval, new Lazy<Branch[]>(() =>
    {
        BoundState guess = interval.At(interval.Middle);
        if (halvings == MostHalvings || (_solver.Polish(guess) ?? _solver.Continue(interval.Low, interval.Middle)) is not { } middle)
        {
            return [];
        }

        bool good = middle.On(guess.Mesh).Phi.Zip(guess.Phi, (a, b) => Math.Abs(a - b)).Max() < GoodEnough * middle.Phi[0];
        FamilyInterval[] halves = [new(interval.Low, middle), new(middle, interval.High)];
        return Array.ConvertAll(halves, half => good ? new Branch(half, null) : Unproven(half, halvings + 1));
    }));

    /// <summary>A interval and, unless it is known to be good, its halves. It has none if its middle cannot be solved.</summary>
    private sealed record Branch(FamilyInterval FamilyInterval, Lazy<Branch[]>? Halves);
}
