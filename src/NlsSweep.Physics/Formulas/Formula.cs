using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>A parsed formula, with its constant parts already worked out. It is data, and never runs as code.</summary>
internal sealed record Formula(Expression Root)
{
    /// <summary>The formula's value, if it names nothing.</summary>
    public Complex? Value => (Root as Constant)?.Value;

    /// <exception cref="FormulaException">The text is not a formula.</exception>
    public static Formula Parse(string text) => new(new FormulaParser(text).Parse());

    public static Formula Of(double value) => new(new Constant(value));

    /// <summary>Whether the language itself gives this name a meaning.</summary>
    public static bool Reserves(string name) => name is "pi" or "i" || Function.ByName.ContainsKey(name);

    /// <summary>The variables, in order of first use.</summary>
    public IReadOnlyList<string> Names() => [.. Nodes().OfType<Name>().Select(name => name.Text).Distinct()];

    /// <summary>Every node of the tree, each after its operands.</summary>
    public IReadOnlyList<Expression> Nodes()
    {
        List<Expression> nodes = [];
        Visit(Root);
        return nodes;

        void Visit(Expression node)
        {
            if (node is Binary binary)
            {
                Visit(binary.Left);
                Visit(binary.Right);
            }
            else if (node is Call call)
            {
                Visit(call.Argument);
            }

            nodes.Add(node);
        }
    }

    /// <summary>Puts in the value of each name for which <paramref name="valueOf"/> has one.</summary>
    public Formula Bind(Func<string, double?> valueOf)
    {
        return new Formula(Substitute(Root));

        Expression Substitute(Expression node) => node switch
        {
            Name name when valueOf(name.Text) is { } value => new Constant(value),
            Binary binary => Combine(binary.Operator, Substitute(binary.Left), Substitute(binary.Right)),
            Call call => Apply(call.Function, Substitute(call.Argument)),
            _ => node,
        };
    }

    /// <summary>A canonical text at full precision, which spacing and redundant brackets do not affect.</summary>
    public override string ToString() => Root.ToString();
}
