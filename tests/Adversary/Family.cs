namespace NlsSweep.Adversary;

/// <summary>A kind of problem.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Share">How many of every hundred problems are of this kind. The dearer kinds have fewer.</param>
/// <param name="Draw">Draws one.</param>
internal sealed record Family(string Name, int Share, Func<Draws, Trial> Draw)
{
    public static IReadOnlyList<Family> All { get; } =
    [
        new("cubic", 22, FreeProblems.Cubic),
        new("pulses", 6, FreeProblems.Pulse),
        new("kicks", 6, FreeProblems.LargeKick),
        new("scales", 18, FreeProblems.WideOrNarrow),
        new("collisions", 4, FreeProblems.Collision),
        new("plane", 2, FreeProblems.InPlane),
        new("potentials", 5, PotentialProblems.Scattering),
        new("trapped", 3, PotentialProblems.Trapped),
        new("timed", 28, TimedProblems.Split),
        new("sifp", 6, TimedProblems.Sifp),
    ];

    /// <summary>The problem with this number. It does not depend on how many others are drawn.</summary>
    public Trial Problem(int seed, int number) =>
        Draw(new Draws(Name.Aggregate((seed * 100_003) + number, (hash, letter) => (hash * 31) + letter)));
}
