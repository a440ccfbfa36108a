using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>A list with one number for each dimension. In one dimension the brackets may go, and a lone 0 serves in any.</summary>
internal sealed class VectorSetting(string section, string name, Func<Problem, SpaceVector, Problem> set) : Setting(section, name)
{
    public override bool Sweepable => true;

    public override Assignment Read(Node node, Scope scope)
    {
        IReadOnlyList<Node> items = node is Node.Sequence list ? list.Items : [node];
        Formula[] components = [.. items.Select(item => scope.Read(item, Name))];
        if (components.Length != scope.Dimension && !(components is [var only] && only.Value == 0))
        {
            throw node.Mistake(scope.Dimension == 1
                ? $"'{Name}' is one number in one dimension, not {components.Length}. To vary it, make an axis under 'sweep'."
                : $"'{Name}' needs {scope.Dimension} components. Write a list, whose numbers may name axes.");
        }

        return new Assignment(
            [.. components.SelectMany(component => component.Names()).Distinct()],
            (problem, axes) => set(problem, SpaceVector.From([.. components.Select(part => Values.Real(Name, part.Bind(axes)))])));
    }
}
