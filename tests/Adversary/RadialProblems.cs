namespace NlsSweep.Adversary;

/// <summary>Radial data in the plane and in space. It can be solved on its radius or in a whole box, and each checks the other.</summary>
internal static class RadialProblems
{
    private const string WholeBox = ", symmetry: none";

    /// <summary>A timed run in the plane is held against the whole box, and any other against a hundredth of its tolerance.</summary>
    public static Trial Reduced(Draws draws)
    {
        SweepText sweep = Kicked(draws, draws.OneOf(2, 3), draws.Tolerance(1e-6, rarity: 2));
        sweep = draws.OneIn(2) ? sweep : sweep with { Solver = $", until: {draws.LogBetween(0.5, 6)}" };
        bool isCheap = sweep is { Dimension: 2, Solver: not "" };
        return new(sweep, (Finer(sweep) with { Solver = sweep.Solver + (isCheap ? WholeBox : "") }).Solve);
    }

    /// <summary>A steady state in the plane with its symmetry unused, which gives it a matched layer, against the radial solve.</summary>
    public static Trial InMatchedBox(Draws draws)
    {
        SweepText sweep = Kicked(draws, 2, draws.Tolerance(1e-6));
        return new(sweep with { Solver = WholeBox }, Finer(sweep).Solve);
    }

    private static SweepText Finer(SweepText sweep) => sweep with { Tolerance = Math.Clamp(sweep.Tolerance / 100, 1e-7, 1e-5) };

    /// <summary>The soliton is stable, and has no internal mode. In the plane it would have one below about ω = 0.56.</summary>
    private static SweepText Kicked(Draws draws, int dimension, double tolerance)
    {
        string square = dimension == 2 ? "(y1^2 + y2^2)" : "(y1^2 + y2^2 + y3^2)";
        string kick = $"{draws.Between(0.01, 0.15)}*{draws.OneOf("1", square, $"cos(sqrt{square})")}"
            + $"*exp(-{square}/{draws.LogBetween(0.7, 3)} + i*({draws.Between(-0.3, 0.3)}*{square} + {draws.Between(0, 6.28)}))";
        double omega = dimension == 2 ? draws.Between(0.63, 0.66) : draws.Between(0.48, 0.56);
        var velocity = new Physics.SpaceVector(draws.Between(-1, 1), draws.Between(-1, 1));
        return new(tolerance, new TypedSoliton(kick, omega, velocity))
        {
            Dimension = dimension,
            Beta = $"2*rho - {draws.Between(0.47, 0.52)}*rho^2",
        };
    }
}
