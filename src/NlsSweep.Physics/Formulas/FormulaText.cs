using System.Globalization;

namespace NlsSweep.Physics.Formulas;

/// <summary>A formula's characters, with the signs and names of Python, MATLAB, Fortran and print read as the plain ones.</summary>
internal sealed class FormulaText(string typed)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    private static readonly string[] Modules = ["np.", "numpy.", "math.", "cmath."];

    private readonly string _text = string.Concat(typed.Select(character => character switch
    {
        '−' or '–' or '‐' or '‑' => '-',
        '×' or '·' or '⋅' or '∗' => '*',
        '÷' or '∕' => '/',
        >= '₀' and <= '₉' => (char)('0' + character - '₀'),
        _ => character,
    }));

    public int Position { get; set; }

    /// <summary>What is left, from the present character on.</summary>
    public ReadOnlySpan<char> Rest => _text.AsSpan(Position);

    public ReadOnlySpan<char> Past => _text.AsSpan(0, Position);

    /// <summary>The next character that is no space, or null at the end.</summary>
    public char? Peek()
    {
        Skip(char.IsWhiteSpace);
        return Rest.IsEmpty ? null : Rest[0];
    }

    /// <summary>Passes the first of these spellings that comes next. A word must not run on.</summary>
    public bool Accept(params ReadOnlySpan<string> spellings)
    {
        Peek();
        foreach (string spelling in spellings)
        {
            if (Rest.StartsWith(spelling) && !(char.IsLetter(spelling[0]) && Rest[spelling.Length..] is [var next, ..] && IsInName(next)))
            {
                Position += spelling.Length;
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads a number, whose exponent may follow one of these letters.</summary>
    public double Number(string exponentLetters)
    {
        int start = Position;
        Skip(character => char.IsAsciiDigit(character) || character == '.');
        if (Rest is [_, >= '0' and <= '9', ..] or [_, '+' or '-', >= '0' and <= '9', ..] && exponentLetters.Contains(Rest[0]))
        {
            Position += 2;
            Skip(char.IsAsciiDigit);
        }

        // In 0.5.*y the second point is the operator's.
        Position -= Past[^1] == '.' && Position - start > 1 && Rest is ['*' or '/' or '^', ..] && Past[start..].Count('.') > 1 ? 1 : 0;
        string digits = _text[start..Position];
        return double.TryParse(
            digits.Replace('d', 'e').Replace('D', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
                ? value
                : throw new FormulaException($"'{digits}' is not a finite number. Write one such as 0.25 or 1e-3.", start);
    }

    /// <summary>Reads a name, without the module before it.</summary>
    public string Name()
    {
        Position += Modules.FirstOrDefault(module => Rest.StartsWith(module) && Rest[module.Length..] is [>= 'a' and <= 'z', ..])?.Length
            ?? 0;
        int start = Position;
        Skip(IsInName);
        return _text[start..Position];
    }

    /// <summary>Reads a power such as ² or ⁻¹, if one comes next.</summary>
    public double? Superscript()
    {
        int start = Position;
        Skip(Superscripts.Contains);
        string digits = string.Concat(_text[start..Position].Select(character => "0123456789-"[Superscripts.IndexOf(character)]));
        return digits is "" ? null
            : int.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int power) ? power
            : throw new FormulaException("this raised text is no whole number. Write the power with '^'.", start);
    }

    private static bool IsInName(char character) => char.IsLetterOrDigit(character) || character == '_';

    private void Skip(Func<char, bool> skippable)
    {
        while (Position < _text.Length && skippable(_text[Position]))
        {
            Position++;
        }
    }
}
