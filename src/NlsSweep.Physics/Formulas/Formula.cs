using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>A parsed formula, with its constant parts already worked out. It is data, and never runs as code.</summary>
public sealed record Formula
{
    internal Formula(Expression root) => Root = root;

    internal Expression Root { get; }

    /// <summary>The formula's value, if it names nothing.</summary>
    internal Complex? Value => (Root as Constant)?.Value;

    /// <summary>Reads a formula such as <c>0.2*exp(-y^2 + i*y)</c>.</summary>
    /// <exception cref="FormulaException">The text is not a formula.</exception>
    public static Formula Parse(string text) => Parse(text, []);

    /// <param name="text">The formula.</param>
    /// <param name="axes">The names that the user has defined. Each shadows any function or constant of its name.</param>
    /// <exception cref="FormulaException">The text is not a formula.</exception>
    internal static Formula Parse(string text, IReadOnlyCollection<string> axes) => new(new FormulaParser(text, axes).Parse());

    /// <summary>Reads comparisons joined by 'and' and 'or'. The formula is one where they hold, and otherwise zero.</summary>
    /// <inheritdoc cref="Parse(string, IReadOnlyCollection{string})"/>
    internal static Formula ParseCondition(string text, IReadOnlyCollection<string> axes) =>
        new(new FormulaParser(text, axes).ParseCondition());

    internal static Formula Of(double value) => new(new Constant(value));

    /// <summary>The variables, in order of first use.</summary>
    internal IReadOnlyList<string> Names() => [.. Nodes().OfType<Name>().Select(name => name.Text).Distinct()];

    /// <summary>Whether it names any of these.</summary>
    internal bool Mentions(params IReadOnlyList<string> names) => Root.Mentions(names);

    /// <summary>Every node of the tree, each after its operands.</summary>
    internal IReadOnlyList<Expression> Nodes()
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
            else if (node is Noise noise)
            {
                Array.ForEach(noise.Arguments, Visit);
            }

            nodes.Add(node);
        }
    }

    /// <summary>Puts in the value of each name for which <paramref name="valueOf"/> has one.</summary>
    internal Formula Bind(Func<string, double?> valueOf) => Replace(name => valueOf(name) is { } value ? new Constant(value) : null);

    /// <summary>Puts in an expression for each name for which <paramref name="meaningOf"/> has one.</summary>
    internal Formula Replace(Func<string, Expression?> meaningOf) => Rewrite(node => node is Name name ? meaningOf(name.Text) : null);

    /// <summary>Puts in an expression for each outermost node for which <paramref name="replacementOf"/> has one.</summary>
    internal Formula Rewrite(Func<Expression, Expression?> replacementOf)
    {
        return new Formula(Substitute(Root));

        Expression Substitute(Expression node) => replacementOf(node) ?? node switch
        {
            Binary binary => Combine(binary.Operator, Substitute(binary.Left), Substitute(binary.Right)),
            Call call => Apply(call.Function, Substitute(call.Argument)),
            Noise noise => MakeNoise(Substitute(noise.Seed), Substitute(noise.X1), Substitute(noise.X2), Substitute(noise.X3)),
            _ => node,
        };
    }

    /// <summary>A canonical text at full precision, which spacing and redundant brackets do not affect.</summary>
    public override string ToString() => Root.ToString();
}
