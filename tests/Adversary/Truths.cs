using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Adversary;

/// <summary>The ways to a right answer.</summary>
internal static class Truths
{
    // The eigenvalues agree with closed forms to this share of the soliton's scales.
    private const double EigenvalueError = 2e-10;
    private const double RoundingError = 1e-13;

    // Tolerances above 1e-4 all run alike, so a reference is never looser than the first of these. Below the second it is very slow.
    private const double LoosestReference = 1e-6;
    private const double FinestReference = 1e-9;
    private const double LoosestSteadyInPlane = 1e-5;

    /// <summary>The solitons of a cubic pulse, from the eigenvalues of its initial data.</summary>
    public static Outcome OfEigenvalues(IEnumerable<(double Omega, double Velocity)> eigenvalues)
    {
        OutgoingSoliton[] solitons = [.. eigenvalues.OrderByDescending(soliton => soliton.Omega).Select(soliton =>
        {
            double root = Math.Sqrt(soliton.Omega);
            var limits =
                new Limits(soliton.Omega, EigenvalueError * soliton.Omega, new(soliton.Velocity), new(EigenvalueError * root), default, 0)
            {
                ShiftError = new(double.PositiveInfinity),
                PhaseError = double.PositiveInfinity,
            };
            return new OutgoingSoliton(null, Status.Steady, 2 * root, EigenvalueError * root, limits, LimitSource.Scattering);
        })];

        // Solitons of nearly one velocity part too slowly for any run.
        bool parts = solitons.Skip(1).All(
            other => Math.Abs(other.Limits.Velocity.X1 - solitons[0].Limits.Velocity.X1) > 0.05 * Math.Sqrt(solitons[0].Limits.Omega));
        return new Outcome(solitons is [] ? Status.Dispersed : parts ? Status.Steady : Status.Unsettled)
        {
            FinalState = new(solitons, null, 0, double.PositiveInfinity),
        };
    }

    /// <summary>The solitons of Satsuma and Yajima's pulse, which is N times a cubic soliton of this frequency and mass.</summary>
    public static Outcome OfSech(double n, double omega, double mass, double velocity)
    {
        OutgoingSoliton[] solitons =
        [
            .. from j in Enumerable.Range(0, (int)(n + 0.5))
               let root = (2 * (n - j)) - 1
               select Exact(omega * root * root, velocity, mass * root),
        ];
        return new Outcome(solitons.Length == 1 ? Status.Steady : Status.Unsettled)
        {
            FinalState =
            new(solitons, null, 0, double.PositiveInfinity)
        };
    }

    /// <summary>A problem that ends as one soliton, whose ω, v and mass are known.</summary>
    public static Outcome OfOne(double omega, double velocity, double mass) =>
        new(Status.Steady) { FinalState = new([Exact(omega, velocity, mass)], null, 0, double.PositiveInfinity) };

    /// <summary>
    /// The problem's mirror image by <c>split</c>, at a hundredth of the tolerance, with no record and with smaller solitons listed.
    /// </summary>
    public static Trial ByMirrorImage(SweepText sweep, Func<Outcome, Outcome>? improve = null) => new(sweep, cancellation =>
    {
        var mirror = Reflection.In(sweep.Dimension);
        SweepText finer = Finer(sweep) with { Solver = ", smallest: 0.04", Record = "" };
        Outcome truth = mirror.Of(mirror.Of(finer).Solve(cancellation));
        bool isAsFine = truth.PartitionError is not null && sweep is { Tolerance: < 1e-3, Solitons: [{ V0.X1: > 0 }] };
        truth = isAsFine ? FineWeighing.Into(truth, sweep, cancellation) : truth;
        return improve?.Invoke(truth) ?? truth;
    });

    /// <summary>A timed problem by a direct solve in a box at rest, at a hundredth of the tolerance.</summary>
    public static Trial ByFixedFrame(SweepText sweep, double until) =>
        new(sweep, (Finer(sweep) with { Solver = $", until: {until}, frame: fixed" }).Solve);

    /// <summary>A lone soliton from even data keeps the velocity that it was typed with, but for the odd part that was added.</summary>
    public static Outcome Even(Outcome truth, SpaceVector velocity, double oddPart) => truth.FinalState is { Solitons: [var soliton] } state
        ? truth with
        {
            FinalState = state with
            {
                Solitons = [soliton with { Limits = soliton.Limits with { Velocity = velocity, VelocityError = new(oddPart, oddPart) } }],
            },
        }
        : truth;

    private static OutgoingSoliton Exact(double omega, double velocity, double mass)
    {
        var limits = new Limits(omega, RoundingError, new(velocity), new(RoundingError), default, 0)
        {
            ShiftError = new(double.PositiveInfinity),
            PhaseError = double.PositiveInfinity,
        };
        return new OutgoingSoliton(null, Status.Steady, mass, RoundingError, limits, LimitSource.Scattering);
    }

    private static SweepText Finer(SweepText sweep)
    {
        double loosest = sweep is { Dimension: > 1, Solver: "" } ? LoosestSteadyInPlane : LoosestReference;
        return sweep with { Tolerance = Math.Clamp(sweep.Tolerance / 100, FinestReference, loosest) };
    }
}
