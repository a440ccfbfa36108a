using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests;

/// <summary>Problems in one line.</summary>
internal static class Examples
{
    /// <summary>The one-dimensional example of Soffer and Zhao.</summary>
    public static Problem Paper { get; } = new()
    {
        Initial = new() { V0 = new(0.5), Gamma0 = 1, R0 = Formula.Parse("0.2*y*exp(-y^2)"), Orthogonalize = true },
    };

    public static Problem Disturbed(string r0, string beta = "2*rho", double omega0 = 1, int dimension = 1) => new()
    {
        Model = new() { Beta = Formula.Parse(beta), Dimension = dimension },
        Initial = new() { Omega0 = omega0, R0 = Formula.Parse(r0) },
    };

    public static Problem Fired(string potential, SpaceVector v0, SpaceVector d0, int dimension = 1, string beta = "2*rho") => new()
    {
        Model = new() { Dimension = dimension, Beta = Formula.Parse(beta), Potential = Formula.Parse(potential) },
        Initial = new() { V0 = v0, D0 = d0 },
    };

    public static Outcome Solve(this Problem problem, SolverSettings? solver = null) =>
        Simulation.Run(problem with { Solver = solver ?? problem.Solver });
}
