namespace NlsSweep.Sweeps.Syntax;

/// <summary>Collects what is wrong or doubtful in a sweep file, so that the user hears all of it at once.</summary>
internal sealed class Findings(string path)
{
    private readonly List<(int Line, string Message)> _found = [];

    public bool HasMistakes { get; private set; }

    /// <summary>Each finding as <c>file:line: cause. Suggestion</c>, in the order of the file.</summary>
    public IReadOnlyList<string> Messages =>
        [.. _found.Distinct().OrderBy(found => found.Line).Select(found => $"{path}:{found.Line}: {found.Message}")];

    public void Mistake(int line, string message)
    {
        HasMistakes = true;
        _found.Add((line, message));
    }

    public void Warn(int line, string message) => _found.Add((line, $"warning: {message}"));

    /// <summary>Reads one part of the file. If it holds a mistake, notes that and gives null.</summary>
    public T? Try<T>(Func<T> read)
        where T : class?
    {
        try
        {
            return read();
        }
        catch (MistakeException mistake)
        {
            Mistake(mistake.Line, mistake.Message);
            return null;
        }
    }
}
