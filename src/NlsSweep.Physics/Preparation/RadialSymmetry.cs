using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Preparation;

/// <summary>Decides whether a problem's wave stays radial about the middle of its box, so that one ray can hold it.</summary>
internal static class RadialSymmetry
{
    public const string Note = "solved with radial symmetry, which hides any instability that breaks it; symmetry: none turns that off";

    /// <summary>Whether that is proved of a problem in its standard form, and allowed. A field is recorded on the whole box.</summary>
    public static bool Holds(Problem problem) =>
        problem is { Model.Dimension: > 1, Companions.Count: 0, Solver.Symmetry: SymmetryUse.Auto, Record.Fields: [], Initial: var start }
        && (problem.Solver.Frame == Frame.Moving || start.D0 == default)
        && (start.V0 == default || (problem.Solver.Frame == Frame.Moving && problem.Model.Has(EquationProperties.Galilean)))
        && IsRadial(start, problem.Model.Dimension)
        && About(problem.Model, start.D0).Has(EquationProperties.Radial);

    private static bool IsRadial(InitialState start, int dimension)
    {
        bool isProfileRadial = start.Shape?.Ground is null || start.Shape.Centre == default(SpaceVector);
        return new Isotropy(Variables.Coordinates(dimension), isProfileRadial ? [Variables.Profile] : []).IsProved(start.U0 ?? start.R0);
    }

    /// <summary>The model with x measured from another origin.</summary>
    private static Model About(Model model, SpaceVector origin)
    {
        List<string> names = [.. Variables.LabCoordinates(model.Dimension)];
        return model with { Beta = Moved(model.Beta), Potential = Moved(model.Potential), Loss = Moved(model.Loss) };

        Formula Moved(Formula term) => term.Replace(name => names.IndexOf(name) is >= 0 and var axis
            ? Expression.Combine(Operator.Add, new Expression.Name(name), new Expression.Constant(origin[axis]))
            : null);
    }
}
