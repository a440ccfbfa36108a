namespace NlsSweep.Sweeps.Syntax;

/// <summary>A YAML value and its line. Scalars stay text, so that <c>y</c>, <c>no</c> and <c>010</c> mean what they say.</summary>
internal abstract record Node(int Line)
{
    /// <summary>The text of a value that must be a single one.</summary>
    /// <param name="owner">The key that the value belongs to.</param>
    /// <exception cref="MistakeException">It is a list, a mapping or nothing.</exception>
    public string TextOf(string owner) => this switch
    {
        Scalar scalar => scalar.Text,
        Empty => throw Mistake($"'{owner}' has no value. Give it one, or remove the line."),
        Sequence => throw Mistake($"'{owner}' takes one value here, not a list. To vary it, make an axis under 'sweep'."),
        _ => throw Mistake($"'{owner}' takes one value here, not keys. To vary it, make an axis under 'sweep'."),
    };

    public MistakeException Mistake(string message) => new(Line, message);

    internal sealed record Empty(int Line) : Node(Line);

    /// <param name="Line">The line on which it starts.</param>
    /// <param name="Text">The value, trimmed.</param>
    /// <param name="Start">The offset of its first character in the file.</param>
    /// <param name="End">The offset after its last.</param>
    internal sealed record Scalar(int Line, string Text, long Start = 0, long End = 0) : Node(Line);

    internal sealed record Sequence(int Line, IReadOnlyList<Node> Items) : Node(Line);

    internal sealed record Mapping(int Line, IReadOnlyList<(Scalar Key, Node Value)> Entries) : Node(Line);
}
