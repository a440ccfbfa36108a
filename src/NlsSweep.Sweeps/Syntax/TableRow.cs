namespace NlsSweep.Sweeps.Syntax;

/// <summary>A line of a table's text that is not blank.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Cells">Its cells, up to the last that is not empty.</param>
/// <param name="IsComment">Whether it starts with '#' or '%', which the cells leave out.</param>
internal readonly record struct TableRow(int Line, string[] Cells, bool IsComment)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
