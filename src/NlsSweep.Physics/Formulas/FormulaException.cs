namespace NlsSweep.Physics.Formulas;

/// <summary>A formula cannot be read. The message gives the cause and how to mend it.</summary>
public sealed class FormulaException : Exception
{
    internal FormulaException(string message, int position)
        : base(message) => Position = position;

    /// <summary>The index of the offending character in the formula's text.</summary>
    public int Position { get; }
}
