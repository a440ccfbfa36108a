namespace NlsSweep.Adversary;

/// <summary>A kind of problem.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Share">How many of every hundred problems are of this kind. The dearer kinds have fewer.</param>
/// <param name="Draw">Draws one.</param>
internal sealed record Family(string Name, int Share, Func<Draws, Trial> Draw)
{
    public static IReadOnlyList<Family> All { get; } =
    [
        new("cubic", 12, FreeProblems.Cubic),
        new("pulses", 4, FreeProblems.Pulse),
        new("kicks", 4, FreeProblems.LargeKick),
        new("scales", 10, FreeProblems.WideOrNarrow),
        new("collisions", 3, FreeProblems.Collision),
        new("plane", 1, FreeProblems.InPlane),
        new("radial", 2, RadialProblems.Reduced),
        new("matched", 1, RadialProblems.InMatchedBox),
        new("potentials", 4, PotentialProblems.Scattering),
        new("trapped", 2, PotentialProblems.Trapped),
        new("timed", 13, TimedProblems.Split),
        new("sifp", 4, TimedProblems.Sifp),
        new("fields", 8, StartProblems.WholeField),
        new("masses", 4, StartProblems.ByMass),
        new("ground", 3, StartProblems.Ground),
        new("logarithm", 3, StartProblems.Logarithmic),
        new("rectangles", 2, SharpProblems.Rectangle),
        new("sharp", 2, SharpProblems.Barrier),
        new("drives", 7, DrivenProblems.Driven),
        new("quenches", 4, DrivenProblems.Quench),
        new("losses", 5, DrivenProblems.Lossy),
        new("defects", 2, DrivenProblems.Defect),
    ];

    /// <summary>The problem with this number. It does not depend on how many others are drawn.</summary>
    public Trial Problem(int seed, int number) =>
        Draw(new Draws(Name.Aggregate((seed * 100_003) + number, (hash, letter) => (hash * 31) + letter)));
}
