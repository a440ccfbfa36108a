using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Problems;

/// <summary>What a program may get wrong in a problem that it builds itself. A sweep file is checked as it is read.</summary>
internal static class Validity
{
    /// <summary>The first fault, or null if there is none.</summary>
    public static string? Fault(Problem problem) => problem switch
    {
        { Model.Dimension: not (1 or 2 or 3) } => "Dimension must be 1, 2 or 3.",
        { Model: var model } when !IsReal(model.Beta, Variables.OfLaw(model.Dimension)) => "Beta must be a real formula in rho, x and t.",
        { Model: var model } when !IsReal(model.Loss, Variables.OfLaw(model.Dimension)) => "Loss must be a real formula in rho, x and t.",
        { Model: var model } when IsNotPositive(model.Dispersion) => "Dispersion must be positive and finite.",
        { Model.ConstantAfter: not (null or (>= 0 and < double.PositiveInfinity)) } => "ConstantAfter must be finite, and not negative.",
        { Model: var model } when !IsReal(model.Potential, Variables.OfPotential(model.Dimension)) =>
            "Potential must be a real formula in x, or in x1, x2 and x3, and t.",
        { Model.HasPotential: true, Companions.Count: > 0, Solver.CanShareBox: false } =>
            "Several solitons in a potential need the method Split and, in a closed box, a fixed frame.",
        _ => Fault(problem.Solver) ?? problem.Solitons.Select(one => Fault(one, problem.Model.Dimension)).OfType<string>().FirstOrDefault(),
    };

    private static string? Fault(SolverSettings solver) => solver switch
    {
        _ when new[] { solver.Until, solver.Tolerance, solver.MaxTime, solver.HalfWidth, solver.Dt }.Any(IsNotPositive) =>
            "Until, Tolerance, MaxTime, HalfWidth and Dt must be positive and finite.",
        { Points: { } points } when points < 4 || points % 2 != 0 => "Points must be even, and at least 4.",
        { Smallest: not (>= SolverSettings.LeastSmallest and <= 1) } => $"Smallest must be from {SolverSettings.LeastSmallest} to 1.",
        { Method: Method.Sifp, Follows: false } => "Sifp needs a moving frame without walls.",
        { Boundary: Boundary.Zero, HalfWidth: null } => "Walls need a HalfWidth.",
        _ => null,
    };

    private static string? Fault(InitialState soliton, int dimension)
    {
        string[] names = [.. Variables.Coordinates(dimension), Variables.Profile, soliton.Samples is null ? "" : Variables.Samples];
        string[] ofField = [.. names.Except([Variables.Profile]), .. Variables.LabCoordinates(dimension)];
        return soliton.R0.Names().Except(names).Any() ? "R0 must be a formula in phi and y, or y1, y2 and y3."
            : soliton.U0?.Names().Except(ofField).Any() == true ? "U0 must be a formula in x or y."
            : IsNotPositive(soliton.Mass) ? "Mass must be positive and finite."
            : Fits(soliton.V0) && Fits(soliton.D0) && double.IsFinite(soliton.Omega0 + soliton.Gamma0) ? null
            : "Omega0, V0, D0 and Gamma0 must be finite, with no component beyond the dimension.";

        bool Fits(SpaceVector vector) => double.IsFinite(vector.Length()) && vector == SpaceVector.From(dimension, axis => vector[axis]);
    }

    private static bool IsNotPositive(double? value) => value is not (null or (> 0 and < double.PositiveInfinity));

    private static bool IsReal(Formula formula, IEnumerable<string> variables) =>
        !formula.Names().Except(variables).Any() && !formula.Nodes().Any(node => node is Expression.Constant { Value.Imaginary: not 0 });
}
