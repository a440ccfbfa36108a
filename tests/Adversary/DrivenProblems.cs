namespace NlsSweep.Adversary;

/// <summary>The families of drives, quenches, losses and defects.</summary>
internal static class DrivenProblems
{
    /// <summary>A uniform force, which has a closed form; or a shaken trap, a moving barrier or a modulated β, for a time.</summary>
    public static Trial Driven(Draws draws)
    {
        (double until, double size, double rate) = (draws.LogBetween(1, 8), draws.Between(0.1, 0.5), draws.LogBetween(0.5, 12));
        var sweep = new SweepText(draws.Tolerance(), new TypedSoliton("0", draws.Between(0.6, 1.3), new(draws.Between(-1, 1))));
        if (draws.OneIn(3))
        {
            // v′ = −2f, and the shape stays as it is.
            (double omega, double velocity) =
                (sweep.Solitons[0].Omega0, sweep.Solitons[0].V0.X1 - (2 * size * Math.Sin(rate * until) / rate));
            return new(
                sweep with { Potential = $"{size}*cos({rate}*t)*x*(t < {until})", Model = $", constant_after: {until}" },
                _ => Truths.OfOne(omega, velocity, 2 * Math.Sqrt(omega)));
        }

        string wave = draws.OneOf($"sin({rate}*t)", $"sign(sin({rate}*t))", $"exp(-({rate}*(t - {until}/2))^2)", $"min({rate}*t, 1)");
        sweep = draws.OneOf(
            sweep with { Potential = $"0.1*x^2 - {size}*{wave}*x" },
            sweep with { Potential = $"{size}*3*exp(-(x + 6 - {draws.Between(1, 3)}*t)^2)" },
            sweep with { Beta = $"2*rho*(1 + {size}/2*{wave})" });
        return Truths.ByFixedFrame(sweep with { Solver = $", until: {until}", Record = draws.OneIn(3) ? $"fields: [{until}]" : "" }, until);
    }

    /// <summary>A sudden change of the cubic coefficient, which leaves Satsuma and Yajima's pulse.</summary>
    public static Trial Quench(Draws draws)
    {
        (double factor, double time, double omega) =
            (draws.Between(0.55, 1.8), draws.OneIn(4) ? 0 : draws.Between(0.1, 5), draws.Between(0.6, 1.3));
        var soliton = new TypedSoliton("0", omega, new(draws.Between(-2, 2)));
        string after = draws.OneOf($"step(t - {time})", $"(t > {time})", $"(1 - (t <= {time}))");
        return new(
            new(draws.Tolerance(), soliton)
            {
                Beta = $"2*rho*(1 + ({factor} - 1)*{after})",
                Model = $", constant_after: {time + draws.OneOf(0, 2)}",
            },
            _ => Truths.OfSech(Math.Sqrt(factor), omega, 2 * Math.Sqrt(omega) / factor, soliton.V0.X1));
    }

    /// <summary>A uniform, nonlinear or local loss or gain. Half run for a time, and half go on to the steady state.</summary>
    public static Trial Lossy(Draws draws)
    {
        (double until, double size) = (draws.Between(1, 6), draws.OneOf(1, 1, -0.4) * draws.LogBetween(0.005, 0.05));
        string loss = draws.OneOf($"{size}", $"{size}*rho", $"{size}*rho^2", $"{size}*4*exp(-(x - 2)^2)");
        var sweep = new SweepText(draws.Tolerance(rarity: 2), new TypedSoliton("0", draws.Between(0.7, 1.3), new(draws.Between(0.5, 2))))
        {
            Model = $", loss: '{loss}', constant_after: {until}",
        };
        Trial trial = draws.OneIn(2)
            ? Truths.ByFixedFrame(sweep with { Solver = $", until: {until}" }, until)
            : Truths.ByMirrorImage(sweep);
        double exact = 2 * Math.Sqrt(sweep.Solitons[0].Omega0) * (1 - Math.Exp(-2 * size * until));
        return loss != $"{size}" ? trial : trial with
        {
            FindTruth = cancellation => trial.FindTruth(cancellation) is var truth && truth.Balance is { } balance
                ? truth with { Balance = balance with { LostMass = exact, LostMassError = 1e-14 } }
                : truth,
        };
    }

    /// <summary>A soliton fired at a place where β is stronger or weaker.</summary>
    public static Trial Defect(Draws draws) => Truths.ByMirrorImage(
        new(draws.Tolerance(rarity: 3),
            new TypedSoliton("0", draws.Between(0.7, 1.3), new(draws.Between(2.5, 6)), new(-draws.Between(10, 14))))
        {
            Beta = $"2*rho*(1 + ({draws.Between(-0.8, 0.8)})*exp(-{draws.Between(0.5, 3)}*(x - 0.5)^2))",
        });
}
