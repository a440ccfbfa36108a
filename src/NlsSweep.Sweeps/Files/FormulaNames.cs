using NlsSweep.Physics.Formulas;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Files;

/// <summary>Finds the names that a file's formulas use, before any setting is read.</summary>
internal static class FormulaNames
{
    /// <summary>The names in every value under these sections that reads as a formula or a condition.</summary>
    public static HashSet<string> In(IEnumerable<Node> sections, IReadOnlyCollection<string> axes)
    {
        // Aliases can make a short file hold the same node very many times.
        HashSet<Node> seen = new(ReferenceEqualityComparer.Instance);
        return [.. sections.SelectMany(Under)];

        IEnumerable<string> Under(Node node) => !seen.Add(node) ? [] : node switch
        {
            Node.Scalar scalar => In(scalar.Text, axes),
            Node.Sequence list => list.Items.SelectMany(Under),
            Node.Mapping mapping => mapping.Entries.SelectMany(entry => Under(entry.Value)),
            _ => [],
        };
    }

    private static IReadOnlyList<string> In(string text, IReadOnlyCollection<string> axes) =>
        NamesOf(() => Formula.Parse(text, axes)) ?? NamesOf(() => Formula.ParseCondition(text, axes)) ?? [];

    private static IReadOnlyList<string>? NamesOf(Func<Formula> parse)
    {
        try
        {
            return parse().Names();
        }
        catch (FormulaException)
        {
            // It may be a file's name. If it is a mistake, its setting reports that.
            return null;
        }
    }
}
