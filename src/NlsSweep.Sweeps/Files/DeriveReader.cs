using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Sweeps.Deriving;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using NlsSweep.Sweeps.Settings;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Files;

/// <summary>Reads <c>derive</c>: the formulas that act as further result columns.</summary>
/// <param name="shape">The table without them.</param>
/// <param name="findings">Takes the mistakes.</param>
internal sealed class DeriveReader(TableShape shape, Findings findings)
{
    private const int MostColumns = 50;

    // Formulas that name each other are written out in full, which could otherwise double their size with every line.
    private const int MostNodes = 2000;

    private readonly List<DerivedColumn> _derived = [];
    private Column[] _columns = [];
    private string[] _names = [];

    /// <exception cref="MistakeException">The section is no list of names and formulas.</exception>
    public IReadOnlyList<DerivedColumn> Read(Node section)
    {
        IReadOnlyList<(Node.Scalar Key, Node Value)> entries = section switch
        {
            Node.Empty => [],
            Node.Mapping { Entries.Count: <= MostColumns } mapping => mapping.Entries,
            _ => throw section.Mistake(
                $"'derive' takes up to {MostColumns} names, each with a formula, as in 'T: mass_transmitted/mass_initial'."),
        };
        _names = [.. entries.Select(entry => entry.Key.Text)];

        // As an axis does, a derived column takes its name from any column that is newer than release 0.1.
        TableShape named = shape with { Derived = [.. _names.Select(name => new DerivedColumn(name, Formula.Of(0)))] };
        _columns = [.. ResultColumns.For(named).SkipLast(2 * _names.Length)];
        foreach ((Node.Scalar key, Node value) in entries)
        {
            if (findings.Try(() => ReadName(key)) is { } name)
            {
                // One with a mistake gets a stand-in, so that those which name it are not reported too.
                _derived.Add(new DerivedColumn(name, findings.Try(() => ReadFormula(name, value)) ?? Formula.Of(0)));
            }
        }

        return _derived;
    }

    private string ReadName(Node.Scalar key)
    {
        string name = key.Text;
        string? obstacle = AxisNames.WhyNotInFormulas(name)
            ?? (shape.Axes.Contains(name) ? "an axis has that name"
            : _columns.Any(column => column.Name == name) || name == "soliton" ? "the results have a column of that name"
            : _columns.Select(column => column.Name).Concat(_names).Contains($"{name}_err") ? $"'{name}_err' is needed for its error"
            : null);
        return obstacle is null
            ? name
            : throw key.Mistake(name.Contains(')')
                ? $"'{name}' is the end of a formula. Between {{ and }} a comma ends the value, so put the formula in quotes."
                : $"a derived column cannot be named '{name}': {obstacle}. Choose another name.");
    }

    private Formula ReadFormula(string owner, Node node)
    {
        string[] numbers = [.. _columns.Where(column => column is not Column.Text).Select(column => column.Name)];
        string[] known = [.. numbers, .. _derived.Select(earlier => earlier.Name)];
        Formula formula = Scope.Parse(node, owner, text => Formula.Parse(text, known));
        if (formula.Names().Except(known).FirstOrDefault() is { } unknown)
        {
            throw node.Mistake($"'{owner}' cannot name '{unknown}'. {Advice(unknown, known)}");
        }

        if (formula.Nodes().Any(part => part is Expression.Noise or Expression.Constant { Value.Imaginary: not 0 }))
        {
            throw node.Mistake($"'{owner}' must be real at every step, and cannot call noise. Write it with cos and sin in place of i.");
        }

        Dictionary<string, Formula> meanings = _derived.ToDictionary(earlier => earlier.Name, earlier => earlier.Formula);
        int size = formula.Nodes()
            .Sum(part => part is Expression.Name name ? meanings.GetValueOrDefault(name.Text)?.Nodes().Count ?? 1 : 1);
        return size <= MostNodes
            ? formula.Replace(name => meanings.GetValueOrDefault(name)?.Root)
            : throw node.Mistake($"'{owner}' has over {MostNodes:N0} terms once the names in it are written out. Simplify it.");
    }

    private string Advice(string name, string[] known) =>
        _names.Contains(name) ? "A formula may name only the derived columns above it."
        : _columns.Any(column => column.Name == name) ? "That column holds text, and a formula needs numbers."
        : name.EndsWith("_err", StringComparison.Ordinal) && _names.Contains(name[..^4]) ? "A derived column's error is no input."
        : known.Contains($"{name}_1") ? $"It is a vector, so name a component, such as '{name}_1'."
        : SettingTable.Find(name) is { Sweepable: true } ? $"Write its value, or list it as an axis under 'sweep', as in '{name}: [1]'."
        : Spelling.Nearest(name, known) is { } nearest ? $"Did you mean '{nearest}'?"
        : "Use an axis, or a column of results.csv such as 'omega_inf'.";
}
