using NlsSweep.Physics.Problems;

namespace NlsSweep.Sweeps.Plans;

/// <summary>One point of a sweep.</summary>
/// <param name="Index">Its place in the sweep, from zero.</param>
/// <param name="Values">The value of each axis.</param>
internal abstract record Point(long Index, double[] Values)
{
    /// <summary>A point with a problem to solve. Points with the same key share one simulation.</summary>
    internal sealed record Valid(long Index, double[] Values, Problem Problem, ProblemKey Key) : Point(Index, Values);

    /// <summary>A point at which a setting has a value that it cannot take.</summary>
    internal sealed record Invalid(long Index, double[] Values, string Reason) : Point(Index, Values);
}
