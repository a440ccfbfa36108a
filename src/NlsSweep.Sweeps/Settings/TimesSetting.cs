using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>Times from zero on: one formula, a list of them, or a range.</summary>
internal sealed class TimesSetting(string section, string name, Func<Problem, double[], Problem> set) : Setting(section, name)
{
    private const int MaxTimes = 2000;

    private static readonly string[] Switches = ["true", "false", "yes", "no", "on", "off", "all", "none"];

    public override Assignment Read(Node node, Scope scope)
    {
        if (node is Node.Scalar { Text: var word } && Switches.Contains(word, StringComparer.OrdinalIgnoreCase) && !scope.HasAxis(word))
        {
            throw node.Mistake(
                $"'{Name}' takes times, not '{word}'. Write '{Name}: [0, 5, 10]' or '{Name}: {{from: 0, to: 10, step: 1}}', "
                    + "or remove the line to keep none.");
        }

        Axis? range = node is Node.Mapping ? new AxisReader(Name, scope.Findings).Read(node) : null;
        IReadOnlyList<Node> items = node is Node.Sequence list ? list.Items : [node];
        if ((range?.Count ?? items.Count) > MaxTimes)
        {
            throw node.Mistake($"'{Name}' has more than {MaxTimes} times. Keep fewer.");
        }

        if (node is Node.Sequence typed)
        {
            DecimalCommas.Check(typed, scope.Findings);
        }

        Formula[] times = range is null
            ? [.. items.Select(item => scope.Read(item, Name))]
            : [.. Enumerable.Range(0, range.Count).Select(j => Formula.Of(range[j]))];
        return new Assignment(
            [.. times.SelectMany(time => time.Names()).Distinct()],
            (problem, axes) => set(problem, [.. times.Select(time => Check(Values.Real(Name, time.Bind(axes)))).Distinct().Order()]));
    }

    private double Check(double time) =>
        time >= 0 ? time : throw new InvalidValueException($"'{Name}' has the time {time}. Runs start at 0.");
}
