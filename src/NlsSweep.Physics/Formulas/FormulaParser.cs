using System.Globalization;
using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>
/// Reads a formula by recursive descent:
/// <code>
/// sum     = product { ("+" | "-") product }
/// product = signed { ("*" | "/") signed }
/// signed  = ("+" | "-") signed | atom [ "^" signed ]
/// atom    = number | name | name "(" sum ")" | "(" sum ")"
/// </code>
/// </summary>
internal sealed class FormulaParser(string text)
{
    // Together these bound the depth of the tree, and so of every recursion over it.
    private const int MaxLength = 4000;
    private const int MaxNesting = 100;

    private int _position;
    private int _nesting;

    public Expression Parse()
    {
        if (text.Length > MaxLength)
        {
            throw new FormulaException($"the formula has {text.Length} characters. Shorten it to {MaxLength}.", MaxLength);
        }

        Expression expression = Sum();
        return Peek() is null ? expression : throw Unexpected();
    }

    private Expression Sum()
    {
        Expression sum = Product();
        while (Peek() is '+' or '-')
        {
            sum = Combine((Operator)text[_position++], sum, Product());
        }

        return sum;
    }

    private Expression Product()
    {
        Expression product = Signed();
        while (Peek() is '*' or '/')
        {
            product = Combine((Operator)text[_position++], product, Signed());
        }

        return product;
    }

    private Expression Signed()
    {
        if (++_nesting > MaxNesting)
        {
            throw Error($"the formula is nested more than {MaxNesting} deep. Simplify it.");
        }

        Expression result = Accept('-') ? Combine(Operator.Multiply, new Constant(-1), Signed())
            : Accept('+') ? Signed()
            : Power();
        _nesting--;
        return result;
    }

    private Expression Power()
    {
        Expression atom = Atom();
        return Accept('^') ? Combine(Operator.Power, atom, Signed()) : atom;
    }

    private Expression Atom() => Peek() switch
    {
        null when text.AsSpan().IsWhiteSpace() => throw Error("the formula is empty. Write a number or a formula."),
        null => throw Error($"the formula ends after '{text.TrimEnd()[^1]}'. Add a number or a name."),
        '(' => Parenthesized(),
        '.' or (>= '0' and <= '9') => Number(),
        '*' when _position > 0 && text[_position - 1] == '*' => throw Error("'**' is not an operator. Write powers with '^'."),
        char first when char.IsLetter(first) || first == '_' => NameOrCall(),
        char other => throw Error($"found '{other}' where a number, a name or '(' should be."),
    };

    private Expression Parenthesized()
    {
        int opening = _position++;
        Expression inner = Sum();
        return Accept(')') ? inner
            : Peek() is null ? throw new FormulaException("a '(' is never closed. Add ')'.", opening)
            : throw Unexpected();
    }

    private Constant Number()
    {
        int start = _position;
        Skip(character => char.IsAsciiDigit(character) || character == '.');
        if (text.AsSpan(_position) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            _position += 2;
            Skip(char.IsAsciiDigit);
        }

        string digits = text[start.._position];
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? new Constant(value)
            : throw new FormulaException($"'{digits}' is not a finite number. Write one such as 0.25 or 1e-3.", start);
    }

    private Expression NameOrCall()
    {
        int start = _position;
        Skip(character => char.IsLetterOrDigit(character) || character == '_');
        string name = text[start.._position];
        if (Function.ByName.TryGetValue(name, out Function? function))
        {
            return Peek() == '('
                ? Apply(function, Parenthesized())
                : throw new FormulaException($"'{name}' is a function. Write {name}(...).", start);
        }

        if (Peek() == '(')
        {
            string advice = Spelling.Nearest(name, Function.ByName.Keys.Order()) is { } nearest
                ? $"Did you mean '{nearest}'?"
                : $"For a product, write {name}*(...). The functions are {string.Join(", ", Function.ByName.Keys.Order())}.";
            throw new FormulaException($"unknown function '{name}'. {advice}", start);
        }

        return name switch
        {
            "pi" => new Constant(Math.PI),
            "i" => new Constant(Complex.ImaginaryOne),
            _ => new Name(name),
        };
    }

    /// <summary>Explains a character that stands where an operator should.</summary>
    private FormulaException Unexpected() => text[_position] switch
    {
        ')' => Error("a ')' closes nothing. Remove it, or add its '('."),
        ',' => Error("unexpected ','. Decimals take a point, as in 0.5, and functions take one argument."),
        char next when char.IsLetterOrDigit(next) || next == '(' =>
            Error($"an operator is missing before '{next}'. For a product, write '*'."),
        char other => Error($"unexpected '{other}'. The operators are + - * / ^."),
    };

    private FormulaException Error(string message) => new(message, _position);

    private char? Peek()
    {
        Skip(char.IsWhiteSpace);
        return _position < text.Length ? text[_position] : null;
    }

    private bool Accept(char expected)
    {
        bool found = Peek() == expected;
        _position += found ? 1 : 0;
        return found;
    }

    private void Skip(Func<char, bool> skippable)
    {
        while (_position < text.Length && skippable(text[_position]))
        {
            _position++;
        }
    }
}
