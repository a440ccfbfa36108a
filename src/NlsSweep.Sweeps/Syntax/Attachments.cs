namespace NlsSweep.Sweeps.Syntax;

/// <summary>Opens the tables that a sweep file names, and gathers them so that they travel with it.</summary>
internal sealed class Attachments(SweepSource source)
{
    private const int MaxMegabytes = 24;

    private readonly Dictionary<string, string> _texts = source.ReadTables();

    /// <summary>The source, with every table that was opened.</summary>
    public SweepSource Source => source.With(_texts);

    /// <exception cref="MistakeException">It cannot be read, or is no table.</exception>
    public DataTable Table(Node node, string owner)
    {
        string name = node.TextOf(owner);
        try
        {
            if (source.IsOnDisk && !_texts.ContainsKey(name))
            {
                _texts[name] = TextFile.Read(Path.Combine(Path.GetDirectoryName(source.Path) ?? "", name), MaxMegabytes);
            }
        }
        catch (IOException error)
        {
            throw node.Mistake(error.Message);
        }

        return _texts.Values.Sum(text => (long)text.Length) > MaxMegabytes << 20
            ? throw node.Mistake($"the sweep's tables hold more than {MaxMegabytes} MB together. Split the sweep.")
            : new DataTable(name, _texts.GetValueOrDefault(name) ?? throw node.Mistake($"{name} did not come with the sweep."), node);
    }
}
