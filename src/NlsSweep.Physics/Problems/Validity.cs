using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Problems;

/// <summary>What a program may get wrong in a problem that it builds itself. A sweep file is checked as it is read.</summary>
internal static class Validity
{
    public static IEnumerable<string> Faults(Problem problem)
    {
        (int dimension, SolverSettings solver) = (problem.Model.Dimension, problem.Solver);
        if (dimension is not (1 or 2 or 3))
        {
            return ["Dimension must be 1, 2 or 3."];
        }

        IEnumerable<SpaceVector> vectors = problem.Solitons.SelectMany(one => new[] { one.V0, one.D0, new(one.Omega0 + one.Gamma0) });
        (bool Holds, string Demand)[] rules =
        [
            (IsReal(problem.Model.Beta, [Variables.Density]), "Beta must be a real formula in rho."),
            (IsReal(problem.Model.Potential, Variables.LabCoordinates(dimension)), "Potential must be a real formula in x, or in x1, x2 and x3."),
            (problem.Solitons.All(one => !one.R0.Names().Except([.. Variables.Coordinates(dimension), Variables.Profile, .. one.Samples is null ? [] : new[] { Variables.Samples }]).Any()),
                "R0 must be a formula in phi and y, or y1, y2 and y3."),
            (vectors.All(vector => double.IsFinite(vector.Length()) && vector == SpaceVector.From(dimension, axis => vector[axis])),
                "Omega0, V0, D0 and Gamma0 must be finite, with no component beyond the dimension."),
            (new[] { solver.Until, solver.Tolerance, solver.MaxTime, solver.HalfWidth, solver.Dt }.All(value => value is null or (> 0 and < double.PositiveInfinity)),
                "Until, Tolerance, MaxTime, HalfWidth and Dt must be positive and finite."),
            (solver.Points is null || (solver.Points >= 4 && solver.Points % 2 == 0), "Points must be even, and at least 4."),
            (solver is not { Method: Method.Sifp, Follows: false }, "Sifp needs a moving frame without walls."),
            (solver is not { Boundary: Boundary.Zero, HalfWidth: null }, "Walls need a HalfWidth."),
            (problem is not { Model.HasPotential: true, Companions.Count: > 0, Solver.Frame: Frame.Moving }, "Several solitons in a potential need a fixed frame."),
        ];
        return rules.Where(rule => !rule.Holds).Select(rule => rule.Demand);
    }

    private static bool IsReal(Formula formula, IEnumerable<string> variables) =>
        !formula.Names().Except(variables).Any() && !formula.Nodes().Any(node => node is Expression.Constant { Value.Imaginary: not 0 });
}
