namespace NlsSweep.Adversary;

/// <summary>The families of steady states with no potential.</summary>
internal static class FreeProblems
{
    // Even data gets an odd part this large, so that no shortcut can apply.
    private const double OddPart = 1e-9;

    /// <summary>A disturbance of the cubic soliton that is offset, wide, narrow or oscillating.</summary>
    public static Trial Cubic(Draws draws) => OneSoliton(draws, (0.1, 10), _ => draws.Tolerance());

    /// <summary>
    /// The same for solitons up to a hundred times as wide or thirty times as narrow. The tolerance is absolute, and scales too.
    /// </summary>
    public static Trial WideOrNarrow(Draws draws) => OneSoliton(
        draws, draws.OneIn(2) ? (1e-4, 1e-2) : (30, 1e3), omega => draws.Tolerance(Math.Max(1e-8, 1e-9 * omega)));

    public static Trial Pulse(Draws draws)
    {
        var pulse = Fixtures.SplittingPulse.Draw(draws.Seed());
        return new(new(draws.Tolerance(rarity: 1.5), new TypedSoliton($"{pulse.Text} - phi")), _ => Truths.OfEigenvalues(pulse.Solitons()));
    }

    /// <summary>Up to 40% of the soliton's height, under laws that are not integrable. Half of them are even.</summary>
    public static Trial LargeKick(Draws draws)
    {
        (string beta, double omega, bool isEven) = (Law(draws), draws.Between(0.5, 1.2), draws.OneIn(2));
        string even = draws.OneOf($"{draws.Between(-0.25, 0.3)}*phi", $"{draws.Between(0.1, 0.4)}*exp(-y^2 + {draws.Between(0, 6.28)}i)");
        var soliton =
            new TypedSoliton(isEven ? $"{even} + {OddPart}*y*exp(-y^2)" : draws.Kick(0.4, omega), omega, new(draws.Between(-3, 3)));
        var sweep = new SweepText(draws.Tolerance(rarity: 2.5), soliton) { Beta = beta };
        return Truths.ByMirrorImage(sweep, isEven ? truth => Truths.Even(truth, soliton.V0, OddPart) : null);
    }

    /// <summary>Two solitons of any phases, under the cubic law and under others.</summary>
    public static Trial Collision(Draws draws)
    {
        bool isCubic = !draws.OneIn(3);
        double speed = draws.Between(isCubic ? 0.4 : 1.5, 4);
        TypedSoliton left = new(draws.OneIn(3) ? draws.Kick(0.15) : "0", draws.Between(0.6, 1.2), new(speed), new(-draws.Between(5, 10)));
        TypedSoliton right = new("0", draws.Between(0.6, 1.2), new(-speed), new(draws.Between(5, 10)), draws.Between(0, 6.28));
        return Truths.ByMirrorImage(new(draws.Tolerance(rarity: isCubic ? 1.5 : 3), left, right) { Beta = isCubic ? "2*rho" : Law(draws) });
    }

    /// <summary>
    /// Lopsided kicks in the plane, under two laws with stable solitons. A steady state is dear there, so most are timed.
    /// </summary>
    public static Trial InPlane(Draws draws)
    {
        string kick = $"{draws.Between(0.01, 0.08)}*exp(-(y1 - ({draws.Between(-1, 1)}))^2/2 - y2^2/{draws.Between(1.5, 3)} "
            + $"+ i*({draws.Between(-1, 1)}*y2 + {draws.Between(0, 6.28)}))";
        var soliton = new TypedSoliton(kick, draws.Between(0.4, 0.6), new(draws.Between(-1, 1), draws.Between(-1, 1)));
        string beta = draws.OneOf($"2*rho - {draws.Between(0.3, 0.5)}*rho^2", $"2*rho/(1 + {draws.Between(0.3, 0.6)}*rho)");
        double until = draws.LogBetween(0.5, 5);
        return draws.OneIn(4)
            ? Truths.ByMirrorImage(
                new(draws.Tolerance(1e-5, rarity: 2), soliton) { Dimension = 2, Beta = $"2*rho - {draws.Between(0.45, 0.5)}*rho^2" })
            : Truths.ByFixedFrame(
                new(draws.Tolerance(rarity: 2), soliton) { Dimension = 2, Beta = beta, Solver = $", until: {until}" }, until);
    }

    /// <summary>A saturable, cubic-quintic, power or exponential law.</summary>
    public static string Law(Draws draws) => draws.OneOf(
        $"2*rho/(1 + {draws.LogBetween(0.05, 0.5)}*rho)",
        $"2*rho - {draws.LogBetween(0.05, 0.4)}*rho^2",
        $"2*rho^{draws.Between(0.6, 0.95)}",
        $"2*rho*exp(-{draws.LogBetween(0.03, 0.2)}*rho)");

    private static Trial OneSoliton(Draws draws, (double Least, double Most) omegas, Func<double, double> tolerance)
    {
        Fixtures.OneSolitonProblems.Case known = Fixtures.OneSolitonProblems.From(draws.Seed(), omegas.Least, omegas.Most).First();
        var soliton = new TypedSoliton(known.R0, known.Problem.Initial.Omega0, known.Problem.Initial.V0);
        return new(new(tolerance(soliton.Omega0), soliton), _ => Truths.OfEigenvalues([(known.Omega, known.Velocity)]));
    }
}
