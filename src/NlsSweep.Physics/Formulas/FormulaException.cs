namespace NlsSweep.Physics.Formulas;

/// <summary>A formula cannot be read. The message gives the cause and how to mend it.</summary>
internal sealed class FormulaException(string message, int position) : Exception(message)
{
    /// <summary>The index of the offending character in the formula's text.</summary>
    public int Position { get; } = position;
}
