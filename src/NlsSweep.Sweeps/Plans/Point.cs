using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Sweeps.Plans;

/// <summary>One point of a sweep.</summary>
/// <param name="Index">Its place in the sweep's grid, from zero.</param>
/// <param name="Values">The value of each axis.</param>
internal abstract record Point(long Index, double[] Values)
{
    /// <summary>A point with a problem to solve. Points with the same key share one simulation.</summary>
    internal sealed record Valid(long Index, double[] Values, Problem Problem, ProblemKey Key) : Point(Index, Values)
    {
        /// <summary>The problem that is simulated, and stored under the key.</summary>
        public Problem Simulated => Symmetry.AtRest(Problem);

        /// <summary>The key under which these numerics store it.</summary>
        public ProblemKey KeyIn(int numerics) => ProblemKey.Of(Simulated, numerics);
    }

    /// <summary>A point at which a setting has a value that it cannot take.</summary>
    internal sealed record Invalid(long Index, double[] Values, string Reason) : Point(Index, Values);

    /// <summary>A place in the grid that the sweep's condition leaves out. It has no result and no row.</summary>
    internal sealed record Excluded(long Index, double[] Values) : Point(Index, Values);
}
