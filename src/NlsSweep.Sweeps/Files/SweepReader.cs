using NlsSweep.Physics;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Settings;

namespace NlsSweep.Sweeps.Files;

/// <summary>Turns a sweep file into a plan, or into a list of everything that is wrong with it.</summary>
internal sealed class SweepReader
{
    private const int MaxAxes = 64;
    private const int MaxSolitons = 64;

    // Showing that a setting is valid nowhere takes a look at every combination of its axes. Past this many, the points are
    // left to fail one by one.
    private const int MaxCombinations = 20_000;

    private static readonly string[] TopKeys = ["name", .. SettingTable.Sections, "sweep"];

    private readonly Findings _findings;
    private readonly Dictionary<string, Node.Scalar> _axisKeys = [];
    private readonly List<Axis> _axes = [];
    private readonly List<Assignment> _varying = [];
    private readonly Dictionary<string, (int Line, bool Varies)> _given = [];
    private Problem _shared = new();

    private SweepReader(Findings findings) => _findings = findings;

    /// <param name="source">The file.</param>
    /// <param name="memory">The bytes that a simulation may use, if it is known where it will run.</param>
    /// <returns>The plan, or null if the file has mistakes; and the mistakes and warnings, each with its file and line.</returns>
    public static (SweepPlan? Plan, IReadOnlyList<string> Messages) Read(SweepSource source, double memory = double.MaxValue)
    {
        var findings = new Findings(source.Path);
        SweepPlan? plan = findings.Try(() => new SweepReader(findings).ReadPlan(source, memory));
        return (plan, findings.Messages);
    }

    private SweepPlan? ReadPlan(SweepSource source, double memory)
    {
        Node root = YamlTree.Parse(source.Text, _findings);
        if (root is Node.Empty)
        {
            throw root.Mistake("the file is empty. Start from an example in the 'sweeps' folder.");
        }

        Dictionary<string, Node> top = Keys.Read(root, "at the top of the file", TopKeys, _findings);
        string? name = _findings.Try(() => SweepName.Read(top.GetValueOrDefault("name"), source.Path));
        ReadAxes(top.GetValueOrDefault("sweep"));
        ReadSettings(top);
        foreach ((string key, string message) in Combinations.Clashes(_shared, key => _given.GetValueOrDefault(key).Varies, memory))
        {
            _findings.Mistake(_given[key].Line, message);
        }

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
        var scope = new Scope([.. _axisKeys.Keys], _findings);
        bool allRead = true;
        foreach (IGrouping<string, Setting> section in SettingTable.All.GroupBy(setting => setting.Section))
        {
            Node? node = top.GetValueOrDefault(section.Key);
            IReadOnlyList<Node?> parts = section.Key == "initial" && node is Node.Sequence list ? Solitons(list) : [node];
            for (int part = 0; part < parts.Count; part++)
            {
                allRead &= ReadSection(section, parts[part], scope, parts.Count > 1 ? part : null);
            }
        }

        // A setting that could not be read may be the very one that uses the axis.
        foreach (Axis unused in _axes.Where(axis => allRead && !scope.Uses(axis.Name)))
        {
            ReportUnused(_axisKeys[unused.Name]);
        }
    }

    private IReadOnlyList<Node?> Solitons(Node.Sequence list)
    {
        if (list.Items.Count is 0 or > MaxSolitons)
        {
            throw list.Mistake($"'initial' lists {list.Items.Count} solitons. List from 1 to {MaxSolitons}.");
        }

        _shared = _shared with { Companions = [.. list.Items.Skip(1).Select(_ => new InitialState())] };
        return list.Items;
    }

    /// <returns>Whether every key of the section could be read.</returns>
    private bool ReadSection(IGrouping<string, Setting> section, Node? node, Scope scope, int? soliton)
    {
        Dictionary<string, Node> given = Keys.Read(node, $"under '{section.Key}'", [.. section.Select(setting => setting.Name)], _findings);
        bool allRead = given.Count == ((node as Node.Mapping)?.Entries.Count ?? 0);
        foreach (Setting setting in section)
        {
            // Among several solitons, an axis named after a setting sets it only for those that leave it out.
            Node? own = given.GetValueOrDefault(setting.Name);
            if ((soliton is not null && own is not null ? own : ValueOf(setting, own)) is { } value)
            {
                Assignment? assignment = _findings.Try(() => setting.Read(value, scope));
                assignment = soliton > 0 ? assignment?.ForCompanion(soliton.Value - 1) : assignment;
                allRead &= assignment is not null && _findings.Try(() => Admit(assignment, value)) is not null;
                _given[setting.Name] = (value.Line, assignment?.Names.Any(_axisKeys.ContainsKey) ?? true);
                scope.Dimension = _shared.Model.Dimension;
            }
        }

        return allRead;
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
