namespace NlsSweep.Adversary;

/// <summary>Seeded random numbers, rounded so that a sweep file shows them whole.</summary>
internal sealed class Draws(int seed)
{
    private readonly Random _random = new(seed);

    public int Seed() => _random.Next();

    public bool OneIn(int count) => _random.Next(count) == 0;

    public T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    public double Between(double low, double high) => Rounded(low + ((high - low) * _random.NextDouble()));

    public double LogBetween(double low, double high) => Rounded(low * Math.Pow(high / low, _random.NextDouble()));

    /// <summary>A tolerance from 1e-2 to the finest. Tight ones cost the most, and a larger rarity draws fewer of them.</summary>
    public double Tolerance(double finest = 1e-8, double rarity = 1) =>
        Rounded(1e-2 * Math.Pow(finest / 1e-2, Math.Pow(_random.NextDouble(), rarity)));

    /// <summary>A disturbance of the soliton of this frequency, with up to this share of its height.</summary>
    public string Kick(double most, double omega = 1)
    {
        double root = Math.Sqrt(omega);
        return $"{Rounded(Between(most / 6, most) * root)}*{OneOf("exp(-(#)^2)", "sech(2*(#))", "(#)*exp(-(#)^2)")}"
            .Replace("#", $"({Rounded(root)}*y - ({Between(-1.5, 1.5)}))/{LogBetween(0.6, 2)}")
            + $"*exp(i*({Rounded(Between(-2, 2) * root)}*y + {Between(0, 6.28)}))";
    }

    private static double Rounded(double value) => double.Parse($"{value:G4}", provider: null);
}
