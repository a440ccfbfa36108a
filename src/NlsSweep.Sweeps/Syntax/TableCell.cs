using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using NlsSweep.Physics.Formulas;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>Reads one cell of a table. A value is a plain number, a complex number, or a formula that names nothing.</summary>
internal static partial class TableCell
{
    /// <summary>Stands for a cell that a workbook holds as a date or a time.</summary>
    public const string Date = "(a date)";

    private const string Unsigned = @"[0-9.,]+(?:[eEdD][-+−]?[0-9]+)?";

    public static bool IsPlainNumber(string cell) => PlainNumber(cell) is not null;

    /// <summary>Whether it is a value, or what a spreadsheet has left in place of one.</summary>
    public static bool IsValue(string cell) => cell is Date || IsUnevaluated(cell) || Value(cell) is not null;

    /// <summary>Whether it could name a column.</summary>
    public static bool IsName(string cell) => Word().IsMatch(cell) && !NotFinite().IsMatch(cell) && !IsValue(cell);

    /// <summary>Whether it is a spreadsheet's formula, in place of that formula's value.</summary>
    public static bool IsUnevaluated(string cell) => cell is ['=', not ('=' or ' '), ..];

    /// <summary>Its value, if it has a finite one.</summary>
    public static Complex? Value(string cell) =>
        (PlainNumber(cell) ?? ComplexNumber(cell) ?? Constant(cell)) is { } value && Complex.IsFinite(value) ? value + Complex.Zero : null;

    /// <summary>Closes up the complex numbers that MATLAB prints as <c>0.25 - 0.1i</c>, so that spaces can part the cells.</summary>
    public static string CloseUp(string line) =>
        line.AsSpan().ContainsAny('i', 'j') && !char.IsLetter(line.AsSpan().TrimStart()[0]) ? SpacedSign().Replace(line, "$1") : line;

    private static double? PlainNumber(string cell)
    {
        string plain = cell.Replace('−', '-').Replace(',', '.').Replace('d', 'e').Replace('D', 'e');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    private static Complex? ComplexNumber(string cell) =>
        ComplexParts().Match(cell) is { Success: true, Groups: var parts }
        && (parts["re"].Success ? PlainNumber(parts["re"].Value) : 0) is { } real
        && PlainNumber(parts["sign"].Value + parts["im"].Value) is { } imaginary
            ? new Complex(real, imaginary)
            : null;

    private static Complex? Constant(string cell)
    {
        try
        {
            return cell is "" || FalseFormula().IsMatch(cell) ? null : Formula.Parse(cell).Value;
        }
        catch (FormulaException)
        {
            return null;
        }
    }

    /// <summary>As Python, MATLAB and Julia write it: (1+2j), 2j, 1-2i or 1 + 2im. An older NumPy writes (1+-2j).</summary>
    [GeneratedRegex(
        $@"^(?<open>\( *)?(?:(?<re>[-+−]?{Unsigned}) *(?=[-+−]))?\+?(?<sign>[-−])? *(?<im>{Unsigned})(?:im|[ijJ])(?(open) *\))$")]
    private static partial Regex ComplexParts();

    [GeneratedRegex($@"(?<=[0-9]) ([-+−]) (?={Unsigned}(?:im|[ij])\b)")]
    private static partial Regex SpacedSign();

    /// <summary>What a formula would misread: a date, a negative number in an accountant's brackets, and two numbers as in 1 -2.</summary>
    [GeneratedRegex($@"^[0-9]+([-/])[0-9]+\1[0-9]+$|^\( *{Unsigned} *\)$|[\w.)]\s+[-+−–][\w.(]")]
    private static partial Regex FalseFormula();

    [GeneratedRegex(@"^\p{L}\w*$")]
    private static partial Regex Word();

    [GeneratedRegex("^(nan|inf)$", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();
}
