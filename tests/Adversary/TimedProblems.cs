namespace NlsSweep.Adversary;

/// <summary>The families of runs to a given time.</summary>
internal static class TimedProblems
{
    /// <summary>Kicks, barriers, traps and collisions, half of them with recorded fields.</summary>
    public static Trial Split(Draws draws)
    {
        (double until, double tolerance) = (draws.LogBetween(0.5, 12), draws.Tolerance());
        SweepText sweep = draws.OneOf(0, 0, 0, 1, 1, 2, 3) switch
        {
            0 => new(tolerance, new TypedSoliton(draws.Kick(0.4), draws.LogBetween(0.5, 1.2), new(draws.Between(-2, 2)))),
            1 => new(tolerance, new TypedSoliton("0", 1, new(draws.Between(1, 5)), new(-draws.Between(7, 10))))
            {
                Potential = $"{draws.Between(-2, 5)}*exp(-{draws.Between(0.5, 3)}*x^2)",
            },
            2 => new(tolerance, new TypedSoliton(draws.Kick(0.1), 1, default, new(draws.Between(-2, 2))))
            {
                Potential = $"{draws.LogBetween(0.01, 0.2)}*x^2",
            },
            _ => new(tolerance, new("0", 1, new(draws.Between(1, 3)), new(-6)), new("0", draws.Between(0.5, 1.2), new(-2), new(6), 1)),
        };
        sweep = sweep with
        {
            Beta = draws.OneIn(3) ? FreeProblems.Law(draws) : "2*rho",
            Solver = $", until: {until}",
            Record = draws.OneIn(2) ? $"fields: [{Math.Round(until / 3, 3)}, {until}]" : "",
        };
        return Truths.ByFixedFrame(sweep, until);
    }

    /// <summary>
    /// The paper's scheme against <c>split</c>. It is of second order, so a third of its runs, and the loosest, go on to a steady state.
    /// </summary>
    public static Trial Sifp(Draws draws)
    {
        var soliton = new TypedSoliton(draws.Kick(0.2), draws.Between(0.6, 1.2), new(draws.Between(-2, 2)));
        (string beta, double until) = (draws.OneIn(3) ? FreeProblems.Law(draws) : "2*rho", draws.LogBetween(0.2, 2));
        return draws.OneIn(3)
            ? Truths.ByMirrorImage(new(draws.Tolerance(1e-5, rarity: 2), soliton) { Beta = beta, Solver = ", method: sifp" })
            : Truths.ByFixedFrame(
                new(draws.Tolerance(rarity: 2), soliton) { Beta = beta, Solver = $", method: sifp, until: {until}" }, until);
    }
}
