using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>A formula that still has variables, such as ρ or y, once the axes' values are put in.</summary>
internal sealed class FunctionSetting(
    string section, string name, Func<int, IReadOnlyList<string>> variablesInDimension, Func<Problem, Formula, Problem> set)
    : Setting(section, name)
{
    /// <summary>Whether it is often a plain number, so that an axis of its name sets it.</summary>
    public bool MayBeAxis { get; init; }

    public override bool Sweepable => MayBeAxis;

    public override Assignment Read(Node node, Scope scope)
    {
        IReadOnlyList<string> variables = variablesInDimension(scope.Dimension);
        if (node is Node.Scalar { Text: [.., '.', 'c', 's', 'v'] and var file })
        {
            throw node.Mistake($"'{Name}' takes a formula. For {(Name == "u0" ? "u0" : "r0")} from a file, write 'samples: {file}' "
                + (Name == "u0" ? "and 'u0: samples' " : "") + "under 'initial'.");
        }

        Formula formula = scope.Read(node, Name, variables);
        IEnumerable<string> inSeeds = formula.Nodes().OfType<Expression.Noise>().SelectMany(noise => new Formula(noise.Seed).Names());
        if (inSeeds.Any(name => variables.Contains(name) && !scope.HasAxis(name)))
        {
            string coordinate = variables.First(name => name != Variables.Density);
            throw node.Mistake($"in '{Name}', the seed of noise varies in space. Put the seed first, as in noise(seed, {coordinate}).");
        }

        return new Assignment(formula.Names(), (problem, axes) => set(problem, Values.Finite(Name, formula.Bind(axes))));
    }
}
