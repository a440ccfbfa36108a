using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Adversary;

/// <summary>The families of the other ways to start, in other units and under the logarithm. Each has a closed form.</summary>
internal static class StartProblems
{
    /// <summary>A pulse A·sech((x − a)/w) with a carrier, under any D and λ, typed in x.</summary>
    public static Trial WholeField(Draws draws)
    {
        (double d, double lambda, double width) = (draws.LogBetween(0.1, 5), draws.LogBetween(0.3, 4), draws.LogBetween(0.6, 2));
        (double n, double k, double place) = (draws.Between(0.75, 1.35), draws.Between(-2, 2), draws.Between(-30, 30));
        double height = Math.Sqrt(2 * d / lambda) / width;
        var start = new TypedSoliton { Start = $"u0: '{n}*{height:R}*sech((x - ({place}))/{width})*exp(i*({k}*x + 1))'" };
        return new(
            new(draws.Tolerance(), start) { Beta = $"{lambda}*rho", Model = $", dispersion: {d}" },
            _ => Truths.OfSech(n, d / (width * width), 2 * height * height * width, 2 * d * k));
    }

    /// <summary>A cubic soliton that is chosen by its mass, and scaled.</summary>
    public static Trial ByMass(Draws draws)
    {
        (double d, double lambda, double mass) = (draws.LogBetween(0.2, 3), draws.LogBetween(0.5, 3), draws.LogBetween(1, 4));
        (double n, double velocity) = (draws.Between(0.8, 1.3), draws.Between(-3, 3));
        var start = new TypedSoliton(V0: new(velocity), D0: new(draws.Between(-9, 9))) { Start = $"mass: {mass}, r0: '({n} - 1)*phi'" };
        return new(
            new(draws.Tolerance(), start) { Beta = $"{lambda}*rho", Model = $", dispersion: {d}" },
            _ => Truths.OfSech(n, Math.Pow(lambda * mass / 4, 2) / d, mass, velocity));
    }

    /// <summary>The ground state A·sech(x/w) of the well −V₀·sech²(x/w), under a cubic law of either sign.</summary>
    public static Trial Ground(Draws draws)
    {
        (double d, double width, double lambda) =
            (draws.LogBetween(0.3, 2), draws.LogBetween(0.7, 1.6), draws.OneOf(-1, 1) * draws.Between(0.5, 2));
        (double omega, double share, double place) =
            (d / (width * width), Math.Sign(lambda) * draws.Between(0.2, 0.8), draws.Between(-9, 9));
        double mass = 4 * width * omega * share / lambda;
        var start = new TypedSoliton { Start = $"state: ground, {(draws.OneIn(2) ? $"mass: {mass:R}" : $"omega0: {omega:R}")}" };
        return new(
            new(draws.Tolerance(rarity: 2), start)
            {
                Beta = $"{lambda}*rho",
                Potential = $"-{2 * omega * (1 - share):R}*sech((x - ({place}))/{width})^2",
                Model = $", dispersion: {d}",
            },
            _ => Truths.OfOne(omega, 0, mass));
    }

    /// <summary>The Gaussian soliton of β = b·log ρ, by its ω or as a field. A third are kicked, and run for a time.</summary>
    public static Trial Logarithmic(Draws draws)
    {
        (double d, double b, double omega, double velocity) =
            (draws.LogBetween(0.3, 2), draws.LogBetween(0.3, 3), draws.Between(-4, 3), draws.Between(-3, 3));
        double height = Math.Exp(((omega / b) + 1) / 2);
        var sweep = new SweepText(draws.Tolerance(), new TypedSoliton(Omega0: omega, V0: new(velocity)))
        {
            Beta = $"{b}*log(rho)",
            Model = $", dispersion: {d}",
        };
        if (draws.OneIn(3))
        {
            double until = draws.Between(0.5, 4);
            TypedSoliton wider = sweep.Solitons[0] with { Start = $"u0: '{height:R}*exp(-{draws.Between(0.7, 1.3)}*{b / d:R}*y^2/2)'" };
            return Truths.ByFixedFrame(sweep with { Solitons = [wider], Solver = $", until: {until}" }, until);
        }

        TypedSoliton start = sweep.Solitons[0] with { Start = draws.OneIn(2) ? null : $"u0: '{height:R}*exp(-{b / d:R}*y^2/2)'" };
        Outcome truth = Truths.OfOne(omega, velocity, height * height * Math.Sqrt(Math.PI * d / b));
        return new(sweep with { Solitons = [start] }, _ => truth);
    }
}
