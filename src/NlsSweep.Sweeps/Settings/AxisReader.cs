using System.Text.RegularExpressions;
using NlsSweep.Physics.Formulas;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>Reads one entry under <c>sweep</c>: a list, a range or a single number.</summary>
internal sealed partial class AxisReader(string name, Findings findings)
{
    private static readonly string[] RangeKeys = ["from", "to", "count", "step", "scale"];

    /// <param name="node">The value.</param>
    /// <param name="mayRepeat">Whether it is usual for values to repeat, as in a group of axes.</param>
    /// <exception cref="MistakeException">The value is no axis.</exception>
    public Axis Read(Node node, bool mayRepeat = false) => node switch
    {
        Node.Sequence { Items.Count: > 0 } list => ReadList(list, mayRepeat),
        Node.Mapping range => ReadRange(range),
        Node.Scalar one when LoneNumber().IsMatch(one.Text) => new ListAxis(name, [Number(one)]),
        _ => throw node.Mistake(
            $"the axis '{name}' needs a list such as [0.1, 0.2], or a range such as {{from: 0, to: 1, count: 11}}."),
    };

    /// <summary>Reads a range without a count, over which a design scatters its points.</summary>
    /// <exception cref="MistakeException">The value is no such range.</exception>
    public Axis ReadSampled(Node node, int count, Func<int, double> design)
    {
        Dictionary<string, Node> keys = Keys.Read(node as Node.Mapping, $"in the range of '{name}'", ["from", "to", "scale"], findings);
        (double from, double to, bool logarithmic) = keys.ContainsKey("from") && keys.ContainsKey("to")
            ? Ends(node, keys)
            : throw node.Mistake($"the sampled axis '{name}' needs a range such as {{from: 0, to: 1}}.");
        return new SampledAxis(name, from, to, logarithmic, count, design);
    }

    private (double From, double To, bool Logarithmic) Ends(Node range, Dictionary<string, Node> keys)
    {
        (double from, double to) = (Number(keys["from"]), Number(keys["to"]));
        bool logarithmic = keys.TryGetValue("scale", out Node? scale) && IsLogarithmic(scale);
        return logarithmic && Math.Sign(from) * Math.Sign(to) <= 0
            ? throw range.Mistake($"the logarithmic range of '{name}' reaches zero. Give 'from' and 'to' the same sign.")
            : (from, to, logarithmic);
    }

    private ListAxis ReadList(Node.Sequence list, bool mayRepeat)
    {
        double[] values = [.. list.Items.Select(Number)];
        DecimalCommas.Check(list, findings);
        if (!mayRepeat && values.CountBy(value => value).FirstOrDefault(tally => tally.Value > 1) is { Value: > 1 } repeated)
        {
            findings.Warn(list.Line, $"the axis '{name}' repeats {repeated.Key}, so some rows will be the same.");
        }

        return new ListAxis(name, values);
    }

    private Axis ReadRange(Node.Mapping range)
    {
        Dictionary<string, Node> keys = Keys.Read(range, $"in the range of '{name}'", RangeKeys, findings);
        if (!keys.ContainsKey("from") || !keys.ContainsKey("to") || keys.ContainsKey("count") == keys.ContainsKey("step"))
        {
            throw range.Mistake($"the range of '{name}' needs 'from', 'to', and either 'count' or 'step'.");
        }

        (double from, double to, bool logarithmic) = Ends(range, keys);
        double count = keys.TryGetValue("step", out Node? step) ? Steps(step, from, to, logarithmic) + 1 : Number(keys["count"]);
        if (!double.IsInteger(count) || count is < 1 or > SweepPlan.MaxPoints)
        {
            throw range.Mistake($"'{name}' would have {count} values. Make that a whole number from 1 to {SweepPlan.MaxPoints:N0}.");
        }

        return (count == 1, from == to) switch
        {
            (true, true) => new ListAxis(name, [from]),
            (true, false) => throw range.Mistake($"a range includes both ends, so '{name}' needs a count of 2 or more."),
            (false, true) => throw range.Mistake($"the range of '{name}' starts where it ends. For one value, write [{from}]."),
            _ => logarithmic ? new LogAxis(name, from, to, (int)count) : new LinearAxis(name, from, to, (int)count),
        };
    }

    /// <summary>How many steps lead from one end to the other. On a logarithmic scale the step is a factor.</summary>
    private double Steps(Node node, double from, double to, bool logarithmic)
    {
        double step = Number(node);
        double steps = logarithmic ? Math.Log(to / from) / Math.Log(step) : (to - from) / step;

        // A descending range is as often typed with the size of its step as with its sign.
        bool descending = logarithmic ? to / from < 1 : to < from;
        steps = descending ? Math.Abs(steps) : steps;
        string stride = logarithmic ? $"a factor of {step}" : $"a step of {step}";
        if (!double.IsFinite(steps) || steps < 0)
        {
            throw node.Mistake($"{stride} never takes '{name}' from {from} to {to}. Change it, or give 'count'.");
        }

        double whole = Math.Round(steps);
        return Math.Abs(steps - whole) <= 1e-9 * whole
            ? whole
            : throw node.Mistake(
                $"{stride} misses the end of '{name}': {from} to {to} is {steps:G6} steps. Change 'to', or give 'count'.");
    }

    private static bool IsLogarithmic(Node scale) => scale.TextOf("scale").ToLowerInvariant() switch
    {
        "log" => true,
        "linear" => false,
        _ => throw scale.Mistake($"unknown scale '{scale.TextOf("scale")}'. Use 'linear' or 'log'."),
    };

    /// <exception cref="MistakeException">The value is not a whole number in this range.</exception>
    public int Whole(Node node, int least, int most) =>
        Number(node) is var value && double.IsInteger(value) && value >= least && value <= most
        ? (int)value
        : throw node.Mistake($"'{name}' is {value}. Make it a whole number from {least} to {most:N0}.");

    /// <exception cref="MistakeException">The value is not one constant.</exception>
    public double Number(Node node)
    {
        string text = node is Node.Scalar or Node.Empty
            ? node.TextOf(name)
            : throw node.Mistake($"each value of the axis '{name}' must be one number. Look for a stray bracket, ':' or '-'.");

        if (NumbersWithoutComma().IsMatch(text))
        {
            throw node.Mistake($"'{text}' could be one value of '{name}' or several. Add a comma, or remove the space.");
        }

        Formula formula = Scope.Parse(node, name, typed => Formula.Parse(typed));
        return formula.Value switch
        {
            null => throw node.Mistake(
                $"the axis '{name}' names '{formula.Names()[0]}', but its values must be constants. Combine axes in the settings."),
            { Imaginary: 0, Real: var value } when double.IsFinite(value) => value + 0.0,
            _ => throw node.Mistake($"'{text}' is not a finite real number, as each value of the axis '{name}' must be."),
        };
    }

    [GeneratedRegex(@"^[-+−]?[\d.]+([eEdD][-+−]?\d+)?$")]
    private static partial Regex LoneNumber();

    // As a formula, MATLAB's [1 -2] would be the one value -1.
    [GeneratedRegex(@"[\w.)]\s+[-+−–][\w.(]")]
    private static partial Regex NumbersWithoutComma();
}
