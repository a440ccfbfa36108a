namespace NlsSweep.Sweeps.Syntax;

/// <summary>A file holds no table that can be read. The message goes on from the file's name, as in "is cut short".</summary>
internal sealed class TableFileException(string message, Exception? cause = null) : Exception(message, cause);
