namespace NlsSweep.Sweeps.Syntax;

/// <summary>Opens the tables that a sweep file names, and gathers them so that they travel with it.</summary>
internal sealed class Attachments(SweepSource source, Findings findings)
{
    private readonly Dictionary<string, string> _texts = source.ReadTables();

    /// <summary>The source, with every table that was opened.</summary>
    public SweepSource Source => source.With(_texts);

    /// <exception cref="MistakeException">It cannot be read, or is no table.</exception>
    public DataTable Table(Node node, string owner)
    {
        string name = node.TextOf(owner);
        if (source.IsOnDisk && !_texts.ContainsKey(name))
        {
            _texts[name] = Load(name, node);
        }

        RejectTooMuch(_texts.Values, node);
        return new DataTable(name, _texts.GetValueOrDefault(name) ?? throw node.Mistake($"{name} did not come with the sweep."), node);
    }

    private static void RejectTooMuch(IEnumerable<string> texts, Node node)
    {
        if (texts.Sum(text => (long)text.Length) > TableText.MaxMegabytes << 20)
        {
            throw node.Mistake($"the sweep's tables hold more than {TableText.MaxMegabytes} MB together. Split the sweep.");
        }
    }

    private string Load(string name, Node node)
    {
        try
        {
            string path = Path.Combine(Path.GetDirectoryName(source.Path) ?? "", name);
            string text = TableFile.Read(path, warning => findings.Warn(node.Line, $"{name} {warning}"));
            RejectTooMuch([.. _texts.Values, text], node);
            return text;
        }
        catch (IOException error)
        {
            throw node.Mistake(error.Message);
        }
        catch (TableFileException error)
        {
            throw node.Mistake($"{name} {error.Message}");
        }
    }
}
