using NlsSweep.Sweeps.Deriving;

namespace NlsSweep.Sweeps.Plans;

/// <summary>What decides a sweep's columns and rows.</summary>
/// <param name="Axes">The axes' names.</param>
/// <param name="Dimension">The dimension of space.</param>
/// <param name="Solitons">The number of rows for each point.</param>
/// <param name="ExactCheck">Whether the exact limits were asked for.</param>
internal sealed record TableShape(IReadOnlyList<string> Axes, int Dimension, int Solitons, bool ExactCheck)
{
    /// <summary>The formulas whose columns come last.</summary>
    public IReadOnlyList<DerivedColumn> Derived { get; init; } = [];

    /// <summary>The names of a vector's columns.</summary>
    public IEnumerable<string> Components(string vector) =>
        Dimension == 1 ? [vector] : Enumerable.Range(1, Dimension).Select(axis => $"{vector}_{axis}");

    /// <summary>The name of a column that is newer than release 0.1. An axis or a derived column that has it keeps it.</summary>
    public string FreeName(string column) =>
        Axes.Contains(column) || Derived.Any(derived => derived.Name == column || derived.ErrorName == column)
            ? FreeName($"{column}_result")
            : column;
}
