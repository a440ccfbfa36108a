using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>A real number, given as a formula in the axes.</summary>
internal sealed class NumberSetting(string section, string name, Func<Problem, double, Problem> set) : Setting(section, name)
{
    /// <summary>A word such as <c>auto</c> that asks for the default.</summary>
    public string? Keyword { get; init; }

    public bool Positive { get; init; }

    /// <summary>Whether it must be the same at every point.</summary>
    public bool Constant { get; init; }

    public override bool Sweepable => !Constant;

    public override Assignment Read(Node node, Scope scope)
    {
        string text = node.TextOf(Name);
        if (text.Equals(Keyword, StringComparison.OrdinalIgnoreCase) && !scope.HasAxis(text))
        {
            return new Assignment([], (problem, _) => problem);
        }

        if (Keyword is not null && !scope.HasAxis(text) && Spelling.Nearest(text, [Keyword]) is not null)
        {
            throw node.Mistake($"unknown name '{text}' in '{Name}'. Did you mean '{Keyword}'?");
        }

        Formula formula = scope.Read(node, Name);
        return Constant && formula.Value is null
            ? throw node.Mistake($"'{Name}' must be the same at every point. Write a number.")
            : new Assignment(formula.Names(), (problem, axes) => set(problem, Check(Values.Real(Name, formula.Bind(axes)))));
    }

    private double Check(double value) => Positive ? Values.Positive(Name, value) : value;
}
