using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>Reads the formulas of one sweep, and sees that each name in them has a meaning.</summary>
internal sealed class Scope(IReadOnlyList<string> axes, Findings findings, Attachments files)
{
    private readonly HashSet<string> _used = [];

    /// <summary>The dimension, which decides the coordinates' names and the vectors' length.</summary>
    public int Dimension { get; set; } = 1;

    /// <summary>The settings read so far whose values name an axis.</summary>
    public HashSet<string> Varying { get; } = [];

    public Findings Findings => findings;

    public Attachments Files => files;

    public bool HasAxis(string name) => axes.Contains(name);

    /// <summary>Whether any formula read so far names this axis.</summary>
    public bool Uses(string axis) => _used.Contains(axis);

    /// <summary>Reads a formula, whatever it names.</summary>
    /// <exception cref="MistakeException">The value is not a formula.</exception>
    public static Formula Parse(Node node, string owner, Func<string, Formula> parse)
    {
        string text = node.TextOf(owner);
        try
        {
            return parse(text);
        }
        catch (FormulaException error)
        {
            throw node.Mistake($"in '{owner}', at character {error.Position + 1}: {error.Message}");
        }
    }

    /// <summary>Reads a formula that may name the axes and <paramref name="variables"/>.</summary>
    /// <exception cref="MistakeException">The value is not a formula, or names something else.</exception>
    public Formula Read(Node node, string owner, params IReadOnlyList<string> variables) =>
        Checked(Parse(node, owner, text => Formula.Parse(text, axes)), node, owner, variables);

    /// <summary>Reads a condition on the axes.</summary>
    /// <exception cref="MistakeException">The value is not a condition, or names something else.</exception>
    public Formula ReadCondition(Node node, string owner) =>
        Checked(Parse(node, owner, text => Formula.ParseCondition(text, axes)), node, owner, []);

    private Formula Checked(Formula formula, Node node, string owner, IReadOnlyList<string> variables)
    {
        _used.UnionWith(formula.Names());
        return formula.Names().Except(axes).Except(variables).FirstOrDefault() is { } unknown
            ? throw node.Mistake($"unknown name '{unknown}' in '{owner}'. {Advice(unknown, variables)}")
            : formula;
    }

    private string Advice(string name, IReadOnlyList<string> variables)
    {
        string asAxis = $"it as an axis under 'sweep', as in '{name}: [1, 2]'.";
        string counterpart = name is ['x' or 'y', .. var index] ? (name[0] == 'x' ? 'y' : 'x') + index : name;
        return counterpart != name && variables.Contains(counterpart)
            ? $"Did you mean '{counterpart}'? A potential is a formula in x, and r0 one in y = x - d0, the distance from the soliton."
            : name is "u" or "psi" or "ψ" && variables.Contains(Variables.Density) ? $"Write rho for |{name}|^2, as in 2*rho."
            : name == "t" && variables.Count > 0 ? $"Only beta, potential and loss can depend on time. For a constant, list {asAxis}"
            : name == "j" ? $"The imaginary unit is 'i'. Otherwise list {asAxis}"
            : name == "e" ? $"Write exp(1) for Euler's number, or list {asAxis}"
            : Spelling.Nearest(name, [.. variables, .. axes, "pi", "i"]) is { } nearest ? $"Did you mean '{nearest}'?"
            : SettingTable.Find(name) is { Sweepable: true } ? $"Formulas cannot name other settings, so list {asAxis}"
            : AxisNames.WhyNot(name) is not null ? $"It may name {Prose.Or([.. variables, .. axes, "pi"])}."
            : variables.Count > 0 ? $"Use {Prose.Or(variables)}, or list {asAxis}"
            : $"Write a number, or list {asAxis}";
    }
}
