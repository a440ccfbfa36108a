namespace NlsSweep.Adversary;

/// <summary>The families of steady states with a potential.</summary>
internal static class PotentialProblems
{
    /// <summary>A soliton fired at a barrier, a well or a step. Some carry radiation, have another law, or record a field.</summary>
    public static Trial Scattering(Draws draws)
    {
        double speed = draws.Between(2, 7);
        double height = Math.Round(draws.Between(0.2, 1.6) * speed * speed / 4, 3);
        string potential = draws.OneOf(
            $"{height}*exp(-{draws.Between(0.5, 4)}*x^2)",
            $"{height}*sech({draws.Between(0.7, 2)}*x)^2",
            $"-{draws.Between(0.3, 3)}*exp(-{draws.Between(0.5, 3)}*x^2)",
            $"{draws.OneOf(-1, 0.5) * height}*(1 + tanh({draws.Between(0.7, 2)}*x))/2");
        var soliton =
            new TypedSoliton(draws.OneIn(4) ? draws.Kick(0.15) : "0", draws.Between(0.7, 1.4), new(speed), new(-draws.Between(10, 16)));
        return Truths.ByMirrorImage(new(draws.Tolerance(rarity: 2), soliton)
        {
            Beta = draws.OneIn(6) ? FreeProblems.Law(draws) : "2*rho",
            Potential = potential,
            Record = draws.OneIn(8) ? $"fields: [{draws.Between(3, 12)}]" : "",
        });
    }

    /// <summary>A soliton put at rest in a well, on its middle or beside it.</summary>
    public static Trial Trapped(Draws draws)
    {
        string r0 = $"{draws.Between(-0.2, 0.1)}*phi";
        var soliton = new TypedSoliton(r0, draws.Between(0.6, 1.4), default, new(draws.OneIn(8) ? draws.Between(0.05, 0.4) : 0));
        string shape = draws.OneOf($"sech({draws.Between(0.9, 1.6)}*x)^2", $"exp(-{draws.Between(0.7, 2)}*x^2)");
        return Truths.ByMirrorImage(new(draws.Tolerance(rarity: 3), soliton) { Potential = $"-{draws.Between(0.2, 1.2)}*{shape}" });
    }
}
