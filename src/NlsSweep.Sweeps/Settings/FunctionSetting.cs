using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Files;

namespace NlsSweep.Sweeps.Settings;

/// <summary>A formula that still has variables, such as ρ or y, once the axes' values are put in.</summary>
internal sealed class FunctionSetting(
    string section, string name, Func<int, IReadOnlyList<string>> variablesInDimension, Func<Problem, Formula, Problem> set)
    : Setting(section, name)
{
    public override Assignment Read(Node node, Scope scope)
    {
        Formula formula = scope.Read(node, Name, variablesInDimension(scope.Dimension));
        return new Assignment(formula.Names(), (problem, axes) => set(problem, Values.Finite(Name, formula.Bind(axes))));
    }
}
