using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Settings;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Files;

/// <summary>Turns a sweep file into a plan, or into a list of everything that is wrong with it.</summary>
internal sealed class SweepReader
{
    private const int MaxSolitons = 64;

    // Showing that a setting is valid nowhere takes a look at every combination of its axes. Past this many, the points are
    // left to fail one by one.
    private const int MaxCombinations = 20_000;

    private static readonly string[] TopKeys = ["name", .. SettingTable.Sections, "sweep", "where", "derive", "refine", "ensemble"];

    private readonly ReadingRules _rules;
    private readonly Findings _findings;
    private readonly Attachments _files;
    private readonly GridReader _grid;
    private readonly List<Assignment> _varying = [];
    private readonly Dictionary<string, (int Line, bool Varies)> _given = [];
    private Problem _shared = new();
    private HashSet<string> _settingAxes = [];

    private SweepReader(ReadingRules rules, Findings findings, Attachments files) =>
        (_rules, _findings, _files, _grid) = (rules, findings, files, new(findings, files));

    /// <param name="source">The file.</param>
    /// <param name="memory">The bytes that a simulation may use, if it is known where it will run.</param>
    /// <param name="rules">The rules to read it by, if not today's.</param>
    /// <returns>The plan, or null if the file has mistakes; and the mistakes and warnings, each with its file and line.</returns>
    public static (SweepPlan? Plan, IReadOnlyList<string> Messages) Read(
        SweepSource source, double memory = double.MaxValue, ReadingRules? rules = null)
    {
        var findings = new Findings(source.Path);
        var reader = new SweepReader(rules ?? ReadingRules.Today, findings, new Attachments(source, findings));
        SweepPlan? plan = findings.Try(() => reader.ReadPlan(source, memory));
        return (plan, findings.Messages);
    }

    private SweepPlan? ReadPlan(SweepSource source, double memory)
    {
        Node root = YamlTree.Parse(source.Text, _findings);
        if (root is Node.Empty)
        {
            throw root.Mistake("the file is empty. Start from an example, which 'nlssweep new' writes.");
        }

        Dictionary<string, Node> top = Keys.Read(root, "at the top of the file", TopKeys, _findings);
        string? name = _findings.Try(() => SweepName.Read(top.GetValueOrDefault("name"), source.Path));
        _grid.Read(top.GetValueOrDefault("sweep"), root);
        if (_grid.HasUnknownNames)
        {
            return null;
        }

        var scope = new Scope([.. _grid.Names.Keys], _findings, _files);
        ReadSettings(top, scope);
        Node? where = _grid.Where is { } inner && top.ContainsKey("where")
            ? throw inner.Mistake("'where' is given twice. Join the two with 'and'.")
            : _grid.Where ?? top.GetValueOrDefault("where");
        Formula? condition = where is null ? null : _findings.Try(() => scope.ReadCondition(where, "where"));
        IEnumerable<(string, string)> conflicts =
            _rules.Validates ? SettingConflicts.Clashes(_shared, key => _given.GetValueOrDefault(key).Varies, memory) : [];
        foreach ((string key, string message) in conflicts)
        {
            _findings.Mistake(_given[key].Line, message);
        }

        if (_findings.HasMistakes)
        {
            return null;
        }

        (var grid, var study) = (new ParameterGrid(_grid.Factors), new StudyReader(_findings));
        var plan = new SweepPlan(name!, _files.Source, grid, _shared, _varying)
        {
            Selection = new Selection(grid, null),
            Count = grid.Count,
            Release = _rules.Release,
        };
        plan = condition is null ? plan : StudyReader.Select(plan, where!, condition);
        if (top.TryGetValue("derive", out Node? derive))
        {
            plan = plan with { Derived = new DeriveReader(plan.Shape, _findings).Read(derive) };
        }

        plan = top.TryGetValue("refine", out Node? refine) ? study.Refine(plan, refine, condition) : plan;
        plan = top.TryGetValue("ensemble", out Node? ensemble) ? study.AddEnsemble(plan, ensemble) : plan;
        if (_rules.Validates && !_findings.HasMistakes && SettingConflicts.AtEveryPoint(plan) is var (blamed, why))
        {
            _findings.Mistake(_given.TryGetValue(blamed, out var place) ? place.Line : top[blamed].Line, why);
        }

        return _findings.HasMistakes ? null : plan;
    }

    private void ReadSettings(Dictionary<string, Node> top, Scope scope)
    {
        _settingAxes = AxesThatSetSettings(top);
        bool allRead = true;
        foreach (IGrouping<string, Setting> section in _rules.Settings.GroupBy(setting => setting.Section))
        {
            Node? node = top.GetValueOrDefault(section.Key);
            IReadOnlyList<Node?> parts = section.Key == "initial" && node is Node.Sequence list ? Solitons(list) : [node];
            for (int part = 0; part < parts.Count; part++)
            {
                allRead &= ReadSection(section, parts[part], scope, parts.Count > 1 ? part : null);
            }
        }

        // A setting that could not be read may be the very one that uses the axis.
        IEnumerable<Axis> axes = _rules.Validates && allRead ? _grid.Factors.SelectMany(factor => factor.Axes) : [];
        HashSet<string> inDerived = FormulaNames.In(top.TryGetValue("derive", out Node? derive) ? [derive] : [], _grid.Names.Keys);
        foreach (Axis unused in axes.Where(axis => !scope.Uses(axis.Name) && !inDerived.Contains(axis.Name)))
        {
            ReportUnused(_grid.Names[unused.Name]);
        }
    }

    /// <summary>
    /// The axes that are named after a setting, and set it. A file may be older than a setting that came after release 0.1, so an axis
    /// that a formula uses leaves such a setting alone.
    /// </summary>
    private HashSet<string> AxesThatSetSettings(Dictionary<string, Node> top)
    {
        IEnumerable<Node> sections = SettingTable.Sections.Where(top.ContainsKey).Select(section => top[section]);
        Lazy<HashSet<string>> used = new(() => FormulaNames.In(sections, _grid.Names.Keys));
        return
        [
            .. from setting in _rules.Settings
               where setting.Sweepable && _grid.Names.ContainsKey(setting.Name)
               where setting.Since == Releases.First || !used.Value.Contains(setting.Name)
               select setting.Name,
        ];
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
        SettingConflicts.OfKeys(section.Key, name => given.GetValueOrDefault(name) ?? AxisOf(name), _findings);
        bool allRead = given.Count == ((node as Node.Mapping)?.Entries.Count ?? 0);
        foreach (Setting setting in section)
        {
            // Among several solitons, an axis named after a setting sets it only for those that leave it out.
            Node? own = given.GetValueOrDefault(setting.Name);
            if ((soliton is not null && own is not null ? own : ValueOf(setting, own)) is { } value)
            {
                Assignment? assignment = _findings.Try(() => setting.Read(value, scope) with { Key = setting.Name });
                assignment = soliton > 0 ? assignment?.ForCompanion(soliton.Value - 1) : assignment;
                allRead &= assignment is not null && _findings.Try(() => ApplyOrDefer(assignment, value)) is not null;
                _given[setting.Name] = (value.Line, assignment?.Names.Any(_grid.Names.ContainsKey) ?? true);
                scope.Varying.UnionWith(_given[setting.Name].Varies ? [setting.Name] : []);
                scope.Dimension = _shared.Model.Dimension;
            }
        }

        return allRead;

        Node? AxisOf(string name) => _settingAxes.Contains(name) ? _grid.Names[name] : null;
    }

    /// <summary>An axis named after a setting stands in for the setting's value.</summary>
    private Node? ValueOf(Setting setting, Node? given)
    {
        if (!_settingAxes.Contains(setting.Name))
        {
            return given;
        }

        Node.Scalar axis = _grid.Names[setting.Name];
        if (given is not null && (given as Node.Scalar)?.Text != axis.Text)
        {
            string clash = $"the axis on line {axis.Line} sets '{setting.Name}'";
            Formula? unused = given is Node.Scalar
                ? _findings.Try(() => Scope.Parse(given, setting.Name, text => Formula.Parse(text, _grid.Names.Keys)))
                : null;
            if (unused?.Names().Any(_grid.Names.ContainsKey) == false)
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
    private Assignment ApplyOrDefer(Assignment assignment, Node node)
    {
        Factor[] named = [.. _grid.Factors.Where(factor => factor.Axes.Any(axis => assignment.Names.Contains(axis.Name)))];
        IEnumerable<string> readable = named.SelectMany(factor => factor.Axes).Select(axis => axis.Name);
        if (assignment.Names.Except(readable).Any(_grid.Names.ContainsKey) || ParameterGrid.SizeOf(named) > MaxCombinations)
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

        if (_rules.Validates)
        {
            throw node.Mistake(firstFault!);
        }

        _varying.Add(assignment);
        return assignment;
    }

    private void ReportUnused(Node.Scalar axis)
    {
        IEnumerable<string> settings = SettingTable.All.Where(setting => setting.Sweepable).Select(setting => setting.Name);
        string? nearest = Spelling.Nearest(axis.Text, settings);
        Action<int, string> report = nearest is null && _grid.FromTables.Contains(axis.Text) ? _findings.Warn : _findings.Mistake;
        report(
            axis.Line,
            $"nothing uses the axis '{axis.Text}'. "
                + (nearest is null ? "Name it in a formula, or remove it." : $"Did you mean '{nearest}'?"));
    }
}
