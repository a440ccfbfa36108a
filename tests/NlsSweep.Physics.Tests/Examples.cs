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

    public static Problem Field(string u0, string beta = "2*rho", double dispersion = 1, string potential = "0") => new()
    {
        Model = new() { Beta = Formula.Parse(beta), Dispersion = dispersion, Potential = Formula.Parse(potential) },
        Initial = new() { U0 = Formula.Parse(u0) },
    };

    public static Problem Driven(string beta = "2*rho", string potential = "0", string loss = "0", double? constantAfter = null) => new()
    {
        Model = new()
        {
            Beta = Formula.Parse(beta),
            Potential = Formula.Parse(potential),
            Loss = Formula.Parse(loss),
            ConstantAfter = constantAfter,
        },
    };

    public static Outcome Solve(this Problem problem, SolverSettings? solver = null) =>
        Simulation.Run(problem with { Solver = solver ?? problem.Solver });
}
