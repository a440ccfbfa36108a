using NlsSweep.Physics;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>Sorts the keys of a mapping into the known and the mistaken.</summary>
internal static class Keys
{
    // No section has so many keys, so a longer one is refused anyway.
    private const int MostKeys = 50;

    // What NumPy, MATLAB, R and Julia call the parts of a range.
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["start"] = "from",
        ["begin"] = "from",
        ["min"] = "from",
        ["stop"] = "to",
        ["end"] = "to",
        ["max"] = "to",
        ["num"] = "count",
        ["n"] = "count",
        ["length"] = "count",
        ["points"] = "count",
        ["by"] = "step",
    };

    /// <summary>The value of each known key. Any other key is noted as a mistake.</summary>
    /// <param name="node">A mapping, or nothing, as when every line of a section is commented out.</param>
    /// <param name="place">Where the keys stand, such as "under 'initial'".</param>
    /// <param name="known">The keys that may stand there.</param>
    /// <param name="findings">Takes the mistakes.</param>
    public static Dictionary<string, Node> Read(Node? node, string place, IReadOnlyList<string> known, Findings findings)
    {
        Dictionary<string, Node> values = [];
        if (node is Node.Mapping mapping)
        {
            foreach ((Node.Scalar key, Node value) in mapping.Entries.Take(MostKeys))
            {
                if (known.Contains(key.Text))
                {
                    values[key.Text] = value;
                }
                else if (Synonyms.TryGetValue(key.Text, out string? meant) && known.Contains(meant))
                {
                    // It stands in for the key that is meant, which is then not reported as missing too.
                    findings.Mistake(key.Line, $"unknown key '{key.Text}' {place}. Did you mean '{meant}'?");
                    values.TryAdd(meant, value);
                }
                else
                {
                    findings.Mistake(key.Line, $"unknown key '{key.Text}' {place}. {Advice(key.Text, known)}");
                }
            }
        }
        else if (node is not (null or Node.Empty))
        {
            findings.Mistake(
                node.Line, $"expected keys {place}. Write 'key: value', with a space after the ':', for {Prose.Or(known)}.");
        }

        return values;
    }

    private static string Advice(string key, IReadOnlyList<string> known) =>
        SettingTable.Find(key) is { } setting ? $"It belongs under '{setting.Section}'."
        : key.Contains(')') ? "Between { and } a comma ends the value, so put the formula in quotes."
        : key is [>= '0' and <= '9', ..] ? "Decimals take a point, as in 0.5."
        : key.Contains(':') ? "Put a space after the ':'."
        : Spelling.Nearest(key, known) is { } nearest ? $"Did you mean '{nearest}'?"
        : $"Use {Prose.Or(known)}.";
}
