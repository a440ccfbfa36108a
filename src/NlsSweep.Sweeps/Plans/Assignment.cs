using NlsSweep.Physics.Problems;

namespace NlsSweep.Sweeps.Plans;

/// <summary>A setting as the file gives it, waiting for the axes' values.</summary>
/// <param name="Names">The names in its formulas.</param>
/// <param name="Apply">Puts its value at a point into a problem, or throws <see cref="InvalidValueException"/>.</param>
internal sealed record Assignment(IReadOnlyList<string> Names, Func<Problem, Func<string, double?>, Problem> Apply)
{
    /// <summary>The setting's name.</summary>
    public string Key { get; init; } = "";

    public bool OnlyMovesTheFrame => Key is "v0" or "d0" or "gamma0";

    /// <summary>The same setting of <c>initial</c>, for a later soliton of a list.</summary>
    public Assignment ForCompanion(int index) => this with
    {
        Apply = (problem, axes) =>
        {
            InitialState changed = Apply(problem with { Initial = problem.Companions[index] }, axes).Initial;
            return problem with { Companions = [.. problem.Companions.Select((other, j) => j == index ? changed : other)] };
        },
    };
}
