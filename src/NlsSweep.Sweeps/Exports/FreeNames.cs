namespace NlsSweep.Sweeps.Exports;

/// <summary>Hands out names that differ. The axes come first and keep theirs, and a later name that is taken ends in _result.</summary>
internal sealed class FreeNames
{
    private readonly HashSet<string> _taken = [];

    public string Take(string name) => _taken.Add(name) ? name : Take($"{name}_result");
}
