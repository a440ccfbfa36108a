namespace NlsSweep.Sweeps.Syntax;

/// <summary>Gives up on one part of a sweep file. <see cref="Findings"/> notes it, and the reading goes on.</summary>
internal sealed class MistakeException(int line, string message) : Exception(message)
{
    public int Line { get; } = line;
}
