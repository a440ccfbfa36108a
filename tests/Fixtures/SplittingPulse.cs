using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Scattering;

namespace NlsSweep.Fixtures;

/// <summary>A seeded cubic pulse that is chirped, has a phase step or has several humps; and the solitons that it must leave.</summary>
/// <param name="Text">The pulse, as a formula in y.</param>
/// <param name="Wave">The same, written in C#.</param>
internal sealed record SplittingPulse(string Text, Func<double, Complex> Wave)
{
    private const double HalfWidth = 40;
    private const double Smallest = 0.05;

    public Problem Problem => new() { Initial = new() { R0 = Formula.Parse($"{Text} - phi") } };

    public static SplittingPulse Draw(int seed)
    {
        var random = new Random(seed);
        return (seed % 3) switch
        {
            0 => Chirped(Between(1.2, 2.6), Between(1, 2.2), Between(-1.5, 1.5)),
            1 => Stepped(Between(1.2, 2.4), Between(0.4, 1.6), Between(0.7, 3), Between(-0.5, 0.5)),
            _ => Enumerable.Range(0, random.Next(2, 5))
                .Select(_ => Hump(Between(0.6, 1.4), Between(-6, 6), Between(0.7, 1.5), Between(-1.5, 1.5), Between(0, 6)))
                .Aggregate((sum, hump) => new($"{sum.Text} + {hump.Text}", y => sum.Wave(y) + hump.Wave(y))),
        };

        double Between(double low, double high) => Math.Round(low + ((high - low) * random.NextDouble()), 3);
    }

    public IReadOnlyList<(double Omega, double Velocity)> Solitons() =>
        new ZakharovShabat(y => [.. y.Select(Wave)], HalfWidth, 30).Solitons();

    /// <summary>What is wrong with an outcome's final state, or null. One within a tenth of the threshold may go either way.</summary>
    public string? Fault(Physics.Outcomes.Outcome outcome)
    {
        double mass = Enumerable.Range(-4000, 8000).Sum(j => Math.Pow(Wave(j * HalfWidth / 4000).Magnitude, 2)) * HalfWidth / 4000;
        IReadOnlyList<(double Omega, double Velocity)> exact = Solitons();
        (int least, int most) = (Count(1.1 * Smallest), Count(0.9 * Smallest));
        return outcome.FinalState is not { Solitons: var found } ? $"{Text}: {outcome.Status}, {outcome.Reason}"
            : found.Count < least || found.Count > most ? $"{Text}: {found.Count} solitons, not {least}"
            : found.FirstOrDefault(IsOff) is { } off ? $"{Text}: {off.Limits} is outside its errors"
            : null;

        int Count(double share) => exact.Count(soliton => 2 * Math.Sqrt(soliton.Omega) >= share * mass);

        bool IsOff(Physics.Outcomes.OutgoingSoliton soliton) => !exact.Any(truth =>
            Math.Abs(truth.Omega - soliton.Limits.Omega) <= soliton.Limits.OmegaError + 1e-7
            && Math.Abs(truth.Velocity - soliton.Limits.Velocity.X1) <= soliton.Limits.VelocityError.X1 + 1e-7);
    }

    private static SplittingPulse Chirped(double height, double width, double chirp) => new(
        $"{height}*exp(-(y/{width})^4/2 + i*({chirp})*y^2)",
        y => height * Complex.Exp(new(-Math.Pow(y / width, 4) / 2, chirp * y * y)));

    private static SplittingPulse Stepped(double height, double step, double steepness, double place) => new(
        $"{height}*sech(y)*exp(i*{step}*tanh({steepness}*(y - ({place}))))",
        y => Complex.FromPolarCoordinates(height / Math.Cosh(y), step * Math.Tanh(steepness * (y - place))));

    private static SplittingPulse Hump(double height, double place, double width, double waveNumber, double phase) => new(
        $"{height}*exp(-((y - ({place}))/{width})^2/2 + i*(({waveNumber})*y + {phase}))",
        y => height * Complex.Exp(new(-Math.Pow((y - place) / width, 2) / 2, (waveNumber * y) + phase)));
}
