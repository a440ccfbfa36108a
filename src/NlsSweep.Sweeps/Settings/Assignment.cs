using NlsSweep.Physics.Problems;

namespace NlsSweep.Sweeps.Settings;

/// <summary>A setting as the file gives it, waiting for the axes' values.</summary>
/// <param name="Names">The names in its formulas.</param>
/// <param name="Apply">Puts its value at a point into a problem, or throws <see cref="InvalidValueException"/>.</param>
internal sealed record Assignment(IReadOnlyList<string> Names, Func<Problem, Func<string, double?>, Problem> Apply);
