using System.Numerics;
using System.Text.RegularExpressions;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>One column of a <see cref="DataTable"/>.</summary>
/// <param name="table">The table, for messages.</param>
/// <param name="name">Its name, which is empty if the header has none for it.</param>
/// <param name="cells">Its cells, each with its line.</param>
internal sealed partial class TableColumn(DataTable table, string name, IEnumerable<(int Line, string Text)> cells)
{
    // Trying a label as a formula is slow, so only the first cells are tried.
    private const int MostTried = 100;

    public string Name => name;

    public bool HasPlainNumbers => cells.Any(cell => TableCell.IsPlainNumber(cell.Text));

    /// <summary>Whether it starts with values of any kind, as a column of labels does not.</summary>
    public bool HasValues => cells.Take(MostTried).Any(cell => TableCell.IsValue(cell.Text));

    public TableColumn Named(string other) => new(table, other, cells);

    /// <exception cref="MistakeException">A cell is no real number, or could be read as two different ones.</exception>
    public double[] RealNumbers() => [.. Values(mustBeReal: true).Select(value => value.Real)];

    /// <exception cref="MistakeException">A cell is no number, or could be read as two different ones.</exception>
    public Complex[] ComplexNumbers() => [.. Values(mustBeReal: false)];

    private IEnumerable<Complex> Values(bool mustBeReal)
    {
        (int Line, string Text)[] withComma = [.. cells.Where(cell => cell.Text.Contains(','))];
        bool mayGroup = table.Separator != ';' && withComma.All(cell => Thousands().IsMatch(cell.Text));
        if (withComma is [var (line, text), ..] && (mayGroup || cells.Any(cell => cell.Text.Contains('.'))))
        {
            throw table.Mistake(
                line, $"the comma in '{text}' could mark decimals or thousands. Write the column with decimal points only.");
        }

        return cells.Select(cell => TableCell.Value(cell.Text) switch
        {
            { } value when value.Imaginary == 0 || !mustBeReal => value,
            { } => throw table.Mistake(cell.Line, $"'{name}' is the complex number '{cell.Text}', but it must be real."),
            null => throw table.Mistake(cell.Line, $"'{name}' {Fault(cell.Text)}"),
        });
    }

    private static string Fault(string cell) => cell switch
    {
        "" => "is empty. Fill it in, or remove the row.",
        TableCell.Date => "is a date or a time, as a spreadsheet makes of 1/2. Format the cell as a number, and type it again.",
        _ when TableCell.IsUnevaluated(cell) =>
            $"is the formula '{cell}', without its value. Open the table in a spreadsheet program, and save it again.",
        _ => $"is '{cell}', which is not a finite number.",
    };

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2},\d{3}$")]
    private static partial Regex Thousands();
}
