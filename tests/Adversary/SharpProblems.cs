using MathNet.Numerics.RootFinding;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Adversary;

/// <summary>The families of jumps and deltas. Their cost goes as one over the tolerance, so they draw none below 1e-5.</summary>
internal static class SharpProblems
{
    /// <summary>A rectangular pulse of height A and length L has ω = 4(A² − κ²), where κL + asin(κ/A) = π.</summary>
    public static Trial Rectangle(Draws draws)
    {
        (double height, double k, double place) = (draws.Between(0.6, 1.6), draws.Between(-2, 2), draws.Between(-5, 5));
        double length = Math.Round(draws.Between(2.4, 4) / height, 3);
        double kappa = Brent.FindRoot(root => (root * length) + Math.Asin(root / height) - Math.PI, 0, height, 1e-15);
        double omega = 4 * ((height * height) - (kappa * kappa));
        string box = draws.OneOf($"(abs(x - ({place})) < {length}/2)", $"(step(x - ({place})) - step(x - ({place}) - {length}))");
        var start = new TypedSoliton { Start = $"u0: '{height}*{box}*exp(i*({k})*x)'" };
        return new(new(draws.Tolerance(1e-5), start), _ => Truths.OfOne(omega, 2 * k, 2 * Math.Sqrt(omega)));
    }

    /// <summary>
    /// A soliton fired at one or two deltas, a square barrier or well, or a step. Its truth is its mirror image, on a far finer mesh.
    /// </summary>
    public static Trial Barrier(Draws draws)
    {
        (double speed, double size, double place) = (draws.Between(3, 7), draws.Between(0.2, 1.2), draws.Between(0.2, 0.9));
        string potential = draws.OneOf(
            $"{size}*{speed}*delta(x - {place})",
            $"{size}*{speed}/2*(delta(x - {place}) + delta(x + {place}))",
            $"{draws.OneOf(-1, 1) * size}*{speed}^2/4*(abs(x) < {place})",
            $"{size}*{speed}^2/8*step(x - {place})");
        var sweep =
            new SweepText(draws.Tolerance(1e-4), new TypedSoliton("0", draws.Between(0.7, 1.4), new(speed), new(-draws.Between(10, 13))))
            {
                Potential = potential,
            };
        return new(sweep, cancellation =>
        {
            var mirror = Reflection.In(1);
            Outcome truth = (mirror.Of(sweep) with { Tolerance = 1e-5, Solver = ", smallest: 0.04" }).Solve(cancellation);
            return mirror.Of(truth);
        });
    }
}
