using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>Builds <see cref="Node"/>s from YAML's events.</summary>
/// <remarks>
/// YamlDotNet's own tree stops at the first repeated key and recurses without a limit. An alias shares its anchor's node, so
/// only merged keys can make the tree larger than the file.
/// </remarks>
internal sealed partial class YamlTree
{
    private const int MaxDepth = 16;
    private const int MostMergedKeys = 10_000;

    private readonly Dictionary<AnchorName, Node> _anchors = [];
    private readonly Parser _parser;
    private readonly Findings _findings;
    private int _mergedKeys;

    private YamlTree(string text, Findings findings)
    {
        _parser = new Parser(new StringReader(text));
        _findings = findings;
    }

    private int Line => (int)(_parser.Current?.Start.Line ?? 1);

    /// <exception cref="MistakeException">The text is not one YAML document.</exception>
    public static Node Parse(string text, Findings findings)
    {
        text = CurlyQuoted().Replace(TextFile.Plain(text), "\"$1\"");
        RejectUnreadableLines(text);

        var tree = new YamlTree(text, findings);
        try
        {
            return tree.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // YamlDotNet's scanner throws the last two, without a place, at some unclosed brackets and bad escapes.
            (int line, string cause) = error is YamlException yaml
                ? ((int)yaml.Start.Line, $" ({yaml.Message.TrimEnd('.')})")
                : (tree.Line, "");
            throw new MistakeException(
                line, $"this is not valid YAML{cause}. Check the indentation, brackets and quotes, and the space after each ':'.");
        }
    }

    /// <summary>A key or a value that a word processor has put in curly quotes.</summary>
    [GeneratedRegex(@"(?<=(?:^|[:,\[{-]) *)[“„‘]([^“”‘’""\\\n]*)[”“’](?= *(?:$|[:,\]}#]))", RegexOptions.Multiline)]
    private static partial Regex CurlyQuoted();

    private static void RejectUnreadableLines(string text)
    {
        bool json = text.AsSpan().TrimStart().StartsWith('{');
        int number = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.Contains('\0'))
            {
                throw new MistakeException(number, "this is not UTF-8 text. Save the file as plain text in UTF-8.");
            }

            if (!json && line.TrimStart(' ').StartsWith('\t') && line.TrimStart() is [not '#', ..])
            {
                throw new MistakeException(number, "the line is indented with a tab, which YAML forbids. Indent with spaces.");
            }
        }
    }

    private Node ReadDocument()
    {
        _parser.Consume<StreamStart>();
        Node root = new Node.Empty(1);
        while (_parser.TryConsume<DocumentStart>(out var start))
        {
            Node next = Read(depth: 0, (int)start.Start.Line);
            if (next is not Node.Empty)
            {
                root = root is Node.Empty ? next : throw next.Mistake("a second document starts here. Keep one sweep in a file.");
            }

            _parser.Consume<DocumentEnd>();
        }

        return root;
    }

    // The parser puts an empty value at the next token, which may be lines below the key that it belongs to.
    private Node Read(int depth, int ownerLine)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return _anchors.GetValueOrDefault(alias.Value) ?? throw new MistakeException(
                (int)alias.Start.Line, $"'*{alias.Value}' refers to no anchor. Define '&{alias.Value}' above, or remove the '*'.");
        }

        NodeEvent start = _parser.Consume<NodeEvent>();
        int line = (int)start.Start.Line;
        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
        {
            _findings.Mistake(line, $"the tag '{start.Tag}' has no meaning in a sweep file. Remove it.");
        }

        Node node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new Node.Empty(ownerLine),
            Scalar scalar when scalar.Value.Contains('\uFFFD') =>
                throw new MistakeException(line, $"'{scalar.Value}' is not UTF-8 text. Save the file in UTF-8."),
            Scalar scalar => new Node.Scalar(line, scalar.Value.Trim(), scalar.Start.Index, scalar.End.Index),
            _ when depth == MaxDepth =>
                throw new MistakeException(line, $"lists and keys are nested more than {MaxDepth} deep. Check the brackets."),
            SequenceStart => ReadSequence(depth + 1, line),
            _ => ReadMapping(depth + 1, line),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = node;
        }

        return node;
    }

    private Node.Sequence ReadSequence(int depth, int line)
    {
        List<Node> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth, Line));
        }

        return new Node.Sequence(line, items);
    }

    private Node.Mapping ReadMapping(int depth, int line)
    {
        List<(Node.Scalar, Node)> entries = [];
        Dictionary<string, int> lineOf = [];
        Node.Mapping? merged = null;
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            Node name = Read(depth, Line);
            Node.Scalar key = name as Node.Scalar ?? throw name.Mistake("a key must be a name. Write 'name: value'.");
            Node value = Read(depth, key.Line);
            if (key.Text == "<<")
            {
                merged = value as Node.Mapping ?? throw key.Mistake("'<<' takes one alias of a group of keys, as in '<<: *first'.");
            }
            else if (lineOf.TryAdd(key.Text, key.Line))
            {
                entries.Add((key, value));
            }
            else
            {
                _findings.Mistake(key.Line, $"'{key.Text}' was already given on line {lineOf[key.Text]}. Keep one of the two.");
            }
        }

        if ((_mergedKeys += merged?.Entries.Count ?? 0) > MostMergedKeys)
        {
            throw new MistakeException(line, $"aliases expand to more than {MostMergedKeys:N0} keys. Use fewer.");
        }

        return new Node.Mapping(line, [.. entries, .. merged?.Entries.Where(entry => !lineOf.ContainsKey(entry.Key.Text)) ?? []]);
    }
}
