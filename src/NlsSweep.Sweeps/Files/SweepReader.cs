using NlsSweep.Physics;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Settings;

namespace NlsSweep.Sweeps.Files;

/// <summary>Turns a sweep file into a plan, or into a list of everything that is wrong with it.</summary>
internal sealed class SweepReader
{
    private const int MaxAxes = 64;

    // Showing that a setting is valid nowhere takes a look at every combination of its axes. Past this many, the points are
    // left to fail one by one.
    private const int MaxCombinations = 20_000;

    private static readonly string[] TopKeys = ["name", .. SettingTable.Sections, "record", "sweep"];

    private readonly Findings _findings;
    private readonly Dictionary<string, Node.Scalar> _axisKeys = [];
    private readonly List<Axis> _axes = [];
    private readonly List<Assignment> _varying = [];
    private Problem _shared = new();

    private SweepReader(Findings findings) => _findings = findings;

    /// <returns>The plan, or null if the file has mistakes; and the mistakes and warnings, each with its file and line.</returns>
    public static (SweepPlan? Plan, IReadOnlyList<string> Messages) Read(SweepSource source)
    {
        var findings = new Findings(source.Path);
        SweepPlan? plan = findings.Try(() => new SweepReader(findings).ReadPlan(source));
        return (plan, findings.Messages);
    }

    private SweepPlan? ReadPlan(SweepSource source)
    {
        Node root = YamlTree.Parse(source.Text, _findings);
        if (root is Node.Empty)
        {
            throw root.Mistake("the file is empty. Start from an example in the 'sweeps' folder.");
        }

        Dictionary<string, Node> top = Keys.Read(root, "at the top of the file", TopKeys, _findings);
        string? name = _findings.Try(() => SweepName.Read(top.GetValueOrDefault("name"), source.Path));
        if (top.GetValueOrDefault("record") is { } record and not (Node.Empty or Node.Mapping { Entries: [] }))
        {
            _findings.Mistake(record.Line, "this version cannot 'record' trajectories or fields. Remove the section.");
        }

        ReadAxes(top.GetValueOrDefault("sweep"));
        ReadSettings(top);
        return _findings.HasMistakes ? null : new SweepPlan(name!, source, new ParameterGrid(_axes), _shared, _varying);
    }

    private void ReadAxes(Node? sweep)
    {
        if (sweep is not Node.Mapping { Entries: { Count: <= MaxAxes } entries })
        {
            if (sweep is not (null or Node.Empty))
            {
                _findings.Mistake(sweep.Line, $"expected up to {MaxAxes} axes under 'sweep'. Write each as 'a: [0.1, 0.2]'.");
            }

            return;
        }

        foreach ((Node.Scalar key, Node value) in entries)
        {
            _axisKeys.Add(key.Text, key);
            if (AxisNames.WhyNot(key.Text) is { } why)
            {
                _findings.Mistake(key.Line, $"an axis cannot be named '{key.Text}': {why}. Choose another name.");
            }
            else if (_findings.Try(() => new AxisReader(key.Text, _findings).Read(value)) is { } axis)
            {
                _axes.Add(axis);
            }
        }

        if (ParameterGrid.SizeOf(_axes) is > SweepPlan.MaxPoints and var size)
        {
            _findings.Mistake(sweep.Line, $"the axes make {size:G3} points. Use at most {SweepPlan.MaxPoints:N0}.");
        }
    }

    private void ReadSettings(Dictionary<string, Node> top)
    {
        var scope = new Scope([.. _axisKeys.Keys]);
        bool allRead = true;
        foreach (IGrouping<string, Setting> section in SettingTable.All.GroupBy(setting => setting.Section))
        {
            Node? node = top.GetValueOrDefault(section.Key);
            if (node is Node.Sequence && section.Key == "initial")
            {
                _findings.Mistake(node.Line, "this version follows one soliton, so 'initial' cannot be a list. Remove the '-'.");
                (node, allRead) = (null, false);
            }

            string[] names = [.. section.Select(setting => setting.Name)];
            Dictionary<string, Node> given = Keys.Read(node, $"under '{section.Key}'", names, _findings);
            allRead &= given.Count == ((node as Node.Mapping)?.Entries.Count ?? 0);
            foreach (Setting setting in section)
            {
                if (ValueOf(setting, given.GetValueOrDefault(setting.Name)) is { } value)
                {
                    allRead &= _findings.Try(() => Admit(setting.Read(value, scope), value)) is not null;
                    scope.Dimension = _shared.Model.Dimension;
                }
            }

            if (section.Key == "model" && _shared.Model.Dimension > 1)
            {
                _findings.Mistake(given["dimension"].Line, "this version solves in one dimension only. Set 'dimension: 1'.");
            }
        }

        // A setting that could not be read may be the very one that uses the axis.
        foreach (Axis unused in _axes.Where(axis => allRead && !scope.Uses(axis.Name)))
        {
            ReportUnused(_axisKeys[unused.Name]);
        }
    }

    /// <summary>An axis named after a setting stands in for the setting's value.</summary>
    private Node? ValueOf(Setting setting, Node? given)
    {
        if (!setting.Sweepable || !_axisKeys.TryGetValue(setting.Name, out Node.Scalar? axis))
        {
            return given;
        }

        if (given is not null && (given as Node.Scalar)?.Text != axis.Text)
        {
            string clash = $"the axis on line {axis.Line} sets '{setting.Name}'";
            if (given is Node.Scalar && _findings.Try(() => Scope.Parse(given, setting.Name))?.Names() is { } names
                && !names.Any(_axisKeys.ContainsKey))
            {
                _findings.Warn(given.Line, $"{clash}, so this value is not used.");
            }
            else
            {
                _findings.Mistake(given.Line, $"{clash}, and so does this line. Remove the line, or rename the axis.");
            }
        }

        return axis;
    }

    /// <summary>Applies a constant at once, and keeps a setting that varies unless it is valid at no point.</summary>
    private Assignment Admit(Assignment assignment, Node node)
    {
        Axis[] named = [.. _axes.Where(axis => assignment.Names.Contains(axis.Name))];
        if (assignment.Names.Count(_axisKeys.ContainsKey) > named.Length || ParameterGrid.SizeOf(named) > MaxCombinations)
        {
            _varying.Add(assignment);
            return assignment;
        }

        var grid = new ParameterGrid(named);
        string? firstFault = null;
        for (long index = 0; index < grid.Count; index++)
        {
            double[] values = grid.ValuesAt(index);
            try
            {
                Problem problem = assignment.Apply(_shared, grid.Lookup(values));
                if (named.Length == 0)
                {
                    _shared = problem;
                }
                else
                {
                    _varying.Add(assignment);
                }

                return assignment;
            }
            catch (InvalidValueException fault)
            {
                firstFault ??= named.Length == 0 ? fault.Message : $"at every point, as at {grid.Describe(values)}: {fault.Message}";
            }
        }

        throw node.Mistake(firstFault!);
    }

    private void ReportUnused(Node.Scalar axis)
    {
        IEnumerable<string> settings = SettingTable.All.Where(setting => setting.Sweepable).Select(setting => setting.Name);
        string advice = Spelling.Nearest(axis.Text, settings) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : "Name it in a formula, or remove it.";
        _findings.Mistake(axis.Line, $"nothing uses the axis '{axis.Text}'. {advice}");
    }
}
