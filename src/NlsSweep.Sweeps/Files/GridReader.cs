using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Settings;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Files;

/// <summary>Reads what stands under <c>sweep</c>: axes, alone or in groups that advance together.</summary>
internal sealed class GridReader(Findings findings, Attachments files)
{
    private const int MaxAxes = 64;
    private const int MostSamples = 10_000_000;

    private static readonly string[] Methods = ["sobol", "latin", "random"];

    /// <summary>The name of every axis, also of those that could not be read.</summary>
    public Dictionary<string, Node.Scalar> Names { get; } = [];

    public List<Factor> Factors { get; } = [];

    /// <summary>The axes that are a table's columns, of which some may be there only for the reader.</summary>
    public HashSet<string> FromTables { get; } = [];

    /// <summary>Whether a group could not be read, so that a formula may name an axis that is not among <see cref="Names"/>.</summary>
    public bool HasUnknownNames { get; private set; }

    /// <summary>The condition, if it stands among the axes.</summary>
    public Node? Where { get; private set; }

    /// <param name="sweep">What stands under <c>sweep</c>.</param>
    /// <param name="root">The whole file, whose formulas show which columns of a table are needed.</param>
    public void Read(Node? sweep, Node root)
    {
        if (sweep is not (Node.Mapping { Entries.Count: <= MaxAxes } or Node.Empty or null))
        {
            findings.Mistake(sweep.Line, $"expected up to {MaxAxes} axes under 'sweep'. Write each as 'a: [0.1, 0.2]'.");
            return;
        }

        foreach ((Node.Scalar key, Node value) in (sweep as Node.Mapping)?.Entries ?? [])
        {
            switch (key.Text)
            {
                case "where":
                    Where = value;
                    break;
                case "refine" or "ensemble":
                    findings.Mistake(key.Line, $"'{key.Text}' is not an axis. Put it at the top of the file, beside 'sweep'.");
                    break;
                case "together" or "sample" or "table":
                    Func<Node, Axis?[]> read =
                        key.Text switch { "together" => Together, "sample" => Sample, _ => file => Table(file, sweep!, root) };
                    foreach (Node group in Groups(value))
                    {
                        Axis?[]? axes = findings.Try(() => read(group));
                        HasUnknownNames |= axes is null;
                        Add(axes);
                    }

                    break;
                default:
                    Add([Named(key, reader => reader.Read(value))]);
                    break;
            }

            if (ParameterGrid.SizeOf(Factors) is > SweepPlan.MaxPoints and var size)
            {
                throw key.Mistake($"with this, the axes make {size:G3} points. Use at most {SweepPlan.MaxPoints:N0}.");
            }
        }
    }

    private static IEnumerable<Node> Groups(Node value) => value is Node.Sequence list ? list.Items.Take(MaxAxes) : [value];

    /// <summary>Whether the file itself gives an axis of this name, alone or in a group.</summary>
    private static bool IsTyped(string name, Node sweep) => sweep is Node.Mapping axes && axes.Entries.Any(entry =>
        entry.Key.Text == name
        || Groups(entry.Value).OfType<Node.Mapping>().Any(group => group.Entries.Take(MaxAxes).Any(inner => inner.Key.Text == name)));

    private static IReadOnlyList<(Node.Scalar Key, Node Value)> Entries(Node group, string example) =>
        group is Node.Mapping { Entries: { Count: > 0 and <= MaxAxes } entries }
            ? entries
            : throw group.Mistake($"expected axes here, as in '{example}'.");

    private void Add(Axis?[]? axes)
    {
        if (axes is [_, ..] && !axes.Contains(null))
        {
            Factors.Add(new Factor([.. axes.OfType<Axis>()]));
        }
    }

    private Axis? Named(Node.Scalar key, Func<AxisReader, Axis> read) => findings.Try(() =>
        !Names.TryAdd(key.Text, key)
            ? throw key.Mistake($"the axis '{key.Text}' was already given on line {Names[key.Text].Line}. Keep one of the two.")
        : Names.Count > MaxAxes ? throw key.Mistake($"there are more than {MaxAxes} axes. Use fewer.")
        : AxisNames.WhyNot(key.Text) is { } why ? throw key.Mistake($"an axis cannot be named '{key.Text}': {why}. Choose another name.")
        : read(new AxisReader(key.Text, findings)));

    private Axis?[] Together(Node group)
    {
        Axis?[] axes = [.. Entries(group, "together: {a: [1, 2], k: [0, 3]}")
            .Select(entry => Named(entry.Key, reader => reader.Read(entry.Value, mayRepeat: true)))];
        return axes.OfType<Axis>().DistinctBy(axis => axis.Count).ToArray() is [var one, var other, ..]
            ? throw group.Mistake(
                $"'{one.Name}' has {one.Count} values and '{other.Name}' {other.Count}. To advance together they need as many.")
            : axes;
    }

    private Axis?[] Sample(Node group)
    {
        const string Example = "sample: {method: sobol, count: 64, seed: 1, a: {from: 0, to: 1}}";
        ILookup<string, (Node.Scalar Key, Node Value)> entries = Entries(group, Example)
            .ToLookup(entry => entry.Key.Text is "method" or "count" or "seed" ? entry.Key.Text : "");
        if (Option("count") is not { } size || entries[""].Count() is var axes && (axes == 0 || axes > Designs.MostAxes))
        {
            throw group.Mistake($"a sample needs a count and from 1 to {Designs.MostAxes} ranges, as in '{Example}'.");
        }

        int count = new AxisReader("count", findings).Whole(size, 1, MostSamples);
        var random =
            new SeededRandom((ulong)(Option("seed") is { } seed ? new AxisReader("seed", findings).Whole(seed, 0, int.MaxValue) : 0));
        string method = Option("method")?.TextOf("method").ToLowerInvariant() ?? Methods[0];
        return [.. entries[""].Select((entry, axis) => (entry, Design: Design(axis, random.For(axis)))).ToArray()
            .Select(one => Named(one.entry.Key, reader => reader.ReadSampled(one.entry.Value, count, one.Design)))];

        Node? Option(string key) => entries[key].FirstOrDefault().Value;

        Func<int, double> Design(int axis, SeededRandom own) => method switch
        {
            "sobol" => Designs.Sobol(axis, (uint)own.Bits(0)),
            "latin" or "lhs" => Designs.LatinHypercube(own, count),
            "random" => Designs.Random(own),
            _ => throw Option("method")!.Mistake(
                $"unknown method '{method}'. "
                    + (Spelling.Nearest(method, Methods) is { } nearest ? $"Did you mean '{nearest}'?" : $"Use {Prose.Or(Methods)}.")),
        };
    }

    private Axis?[] Table(Node file, Node sweep, Node root)
    {
        DataTable table = files.Table(file, "table");
        TableColumn[] columns = [.. table.NamedColumns().Where(column => column.Name != "")];
        Lazy<HashSet<string>> used = new(() => FormulaNames.In([root], table.Header));
        TableColumn[] labels = [.. columns.Take(MaxAxes + 1).Where(column => !IsAxis(column))];
        if (labels.Length > 0)
        {
            findings.Warn(
                file.Line, $"{table.File} has no numbers under {Prose.And(labels.Select(label => label.Name))}, so that is left out.");
        }

        FromTables.UnionWith(columns.Select(column => column.Name));
        return [.. columns.Except(labels).Take(MaxAxes + 1)
            .Select(column => Named(new(file.Line, column.Name), _ => new ListAxis(column.Name, column.RealNumbers())))];

        // Labels such as 1-2 read as formulas too, so a column of nothing but formulas is an axis only if the sweep needs it.
        bool IsAxis(TableColumn column) => column.HasPlainNumbers || SettingTable.Find(column.Name)?.Since == Releases.First
            || (column.HasValues && AxisNames.WhyNot(column.Name) is null && used.Value.Contains(column.Name)
                && !Names.ContainsKey(column.Name) && !IsTyped(column.Name, sweep));
    }
}
