using System.Buffers;
using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>
/// Reads a formula or a condition by recursive descent:
/// <code>
/// either  = both { "or" both }
/// both    = claim { "and" claim }
/// claim   = "not" claim | "(" either ")" | sum relation sum { relation sum }
/// sum     = product { ("+" | "-") product }
/// product = signed { ("*" | "/") signed }
/// signed  = ("+" | "-") signed | number power | power
/// power   = atom [ "^" signed ]
/// atom    = number | name | name "(" sum { "," sum } ")" | "(" sum ")" | "(" either ")"
/// </code>
/// </summary>
internal sealed class FormulaParser(string typed, IReadOnlyCollection<string> axes)
{
    // Together these bound the depth of the tree, and so of every recursion over it.
    private const int MaxLength = 4000;
    private const int MaxNesting = 100;

    private static readonly Constant Zero = new(0);
    private static readonly string[] OfSeveral = [Noise.FunctionName, "min", "max"];
    private static readonly SearchValues<char> Relations = SearchValues.Create("<>=≤≥≠");

    private readonly FormulaText _text = typed.Length <= MaxLength
        ? new FormulaText(typed)
        : throw new FormulaException($"the formula has {typed.Length} characters. Shorten it to {MaxLength}.", MaxLength);

    private int _nesting;
    private bool _isInSum;

    public Expression Parse() => Whole(Sum());

    public Expression ParseCondition() => Whole(Either());

    private Expression Whole(Expression expression) => _text.Peek() is null ? expression : throw Unexpected();

    private Expression Either()
    {
        Expression either = Both();
        while (_text.Accept("or", "||", "|"))
        {
            either = Combine(Operator.Or, either, Both());
        }

        return either;
    }

    private Expression Both()
    {
        Expression both = Nested(Claim);
        while (_text.Accept("and", "&&", "&"))
        {
            both = Combine(Operator.And, both, Nested(Claim));
        }

        return both;
    }

    private Expression Claim()
    {
        if (_text.Accept("not"))
        {
            return Combine(Operator.Equal, Nested(Claim), Zero);
        }

        if (!_isInSum && _text.Peek() == '(' && OpensCondition(_text.Rest))
        {
            return Parenthesized(Either);
        }

        (Expression left, Expression? claim) = (Sum(), null);
        while (Relation() is { } relate)
        {
            Expression right = Sum();
            (claim, left) = (claim is null ? relate(left, right) : Combine(Operator.And, claim, relate(left, right)), right);
        }

        return claim
            ?? (_isInSum ? left : throw Error("a comparison is missing. Write one such as 'a < 1', with <, <=, >, >=, == or !=."));
    }

    /// <summary>What stands in a sum's bracket that has a comparison at some depth. A comparison counts as one or zero.</summary>
    private Expression SumOrCondition()
    {
        (bool wasInSum, _isInSum) = (_isInSum, true);
        Expression inner = Either();
        _isInSum = wasInSum;
        return inner;
    }

    /// <summary>Whether the bracket at the start holds a comparison, and not just a sum.</summary>
    private static bool OpensCondition(ReadOnlySpan<char> text)
    {
        int end = 0;
        for (int depth = 0; end < text.Length && (depth += text[end] == '(' ? 1 : text[end] == ')' ? -1 : 0) > 0;)
        {
            end++;
        }

        return text[..end].ContainsAny(Relations);
    }

    private Func<Expression, Expression, Expression>? Relation() =>
        _text.Accept("<=", "≤") ? (a, b) => Combine(Operator.AtMost, a, b)
        : _text.Accept(">=", "≥") ? (a, b) => Combine(Operator.AtMost, b, a)
        : _text.Accept("<") ? (a, b) => Combine(Operator.Less, a, b)
        : _text.Accept(">") ? (a, b) => Combine(Operator.Less, b, a)
        : _text.Accept("==", "=") ? (a, b) => Combine(Operator.Equal, a, b)
        : _text.Accept("!=", "~=", "≠") ? (a, b) => Combine(Operator.Equal, Combine(Operator.Equal, a, b), Zero)
        : null;

    private Expression Sum()
    {
        Expression sum = Product();
        while ((_text.Accept("+") ? Operator.Add : _text.Accept("-") ? Operator.Subtract : (Operator?)null) is { } operation)
        {
            sum = Combine(operation, sum, Product());
        }

        return sum;
    }

    private Expression Product()
    {
        Expression product = Signed(mayJuxtapose: true);
        while ((_text.Accept("*", ".*") ? Operator.Multiply : _text.Accept("/", "./") ? Operator.Divide : (Operator?)null) is { } operation)
        {
            product = Combine(operation, product, Signed(mayJuxtapose: operation == Operator.Multiply));
        }

        return product;
    }

    /// <param name="mayJuxtapose">Whether 2y can only mean 2*y here. After '/' or '^' readers disagree on what it binds to.</param>
    private Expression Signed(bool mayJuxtapose) => Nested(() =>
        _text.Accept("-") ? Combine(Operator.Multiply, new Constant(-1), Signed(mayJuxtapose))
        : _text.Accept("+") ? Signed(mayJuxtapose)
        : _text.Peek() is '.' or (>= '0' and <= '9') ? Multiple(mayJuxtapose)
        : Power(Atom()));

    /// <summary>A number, and the name or bracket that follows it without a space.</summary>
    private Expression Multiple(bool mayJuxtapose)
    {
        int start = _text.Position;
        var number = new Constant(_text.Number(axes.Contains("d") || axes.Contains("D") ? "eE" : "eEdD"));
        if (_text.Rest is not [var next, ..] || !(char.IsLetter(next) || next == '('))
        {
            return Power(number);
        }

        int place = _text.Position;
        string name = _text.Name();
        bool isImaginary = name is "i" or "j" or "J";
        if (!mayJuxtapose || (axes.Contains(name) && name is "j" or "J" or "d" or "D") || name is ['d' or 'D', >= '0' and <= '9', ..]
            || (isImaginary && (_text.Accept("^", "**", ".^") || _text.Superscript() is not null)))
        {
            throw new FormulaException(
                $"'{typed[start..(place + Math.Max(1, name.Length))]}' can be read in two ways here. Write '*' and brackets.", place);
        }

        _text.Position = isImaginary ? place + 1 : place;
        return Combine(Operator.Multiply, number, isImaginary ? new Constant(Complex.ImaginaryOne) : Power(Atom()));
    }

    private Expression Power(Expression atom) =>
        _text.Superscript() is { } raised ? Combine(Operator.Power, atom, new Constant(raised))
        : _text.Accept("^", "**", ".^") ? Combine(Operator.Power, atom, Signed(mayJuxtapose: false))
        : atom;

    private Expression Atom() => _text.Peek() switch
    {
        null when _text.Past.IsWhiteSpace() => throw Error("the formula is empty. Write a number or a formula."),
        null => throw Error($"the formula ends after '{_text.Past.TrimEnd()[^1]}'. Add a number or a name."),
        '(' => Parenthesized<Expression>(OpensCondition(_text.Rest) ? SumOrCondition : Sum),
        '√' => throw Error("found '√', which does not show where the root ends. Write sqrt(...)."),
        '|' => throw Error("found '|'. Write abs(...) for a magnitude, and rho for |u|^2."),
        char first when char.IsLetter(first) || first == '_' => NameOrCall(),
        char other => throw Error($"found '{other}' where a number, a name or '(' should be."),
    };

    private T Parenthesized<T>(Func<T> read)
    {
        int opening = _text.Position++;
        T inner = read();
        return _text.Accept(")") ? inner
            : _text.Peek() is null ? throw new FormulaException("a '(' is never closed. Add ')'.", opening)
            : throw Unexpected();
    }

    private Expression NameOrCall()
    {
        int start = _text.Position;
        string name = _text.Name();
        bool isCall = _text.Rest.TrimStart() is ['(', ..];
        string called = isCall ? name.ToLowerInvariant().Replace("arc", "a") : name;
        bool isFunction = Function.ByName.TryGetValue(called, out Function? function) || OfSeveral.Contains(called);
        if (isFunction && called == name && axes.Contains(name))
        {
            return isCall
                ? throw new FormulaException($"'{name}' is an axis here. Write {name}*(...), or rename it to call the function.", start)
                : new Name(name);
        }

        if (isFunction)
        {
            return _text.Peek() != '(' ? throw new FormulaException($"'{name}' is a function. Write {name}(...).", start)
                : called == Noise.FunctionName ? Parenthesized(NoiseArguments)
                : function is null ? Parenthesized(() => Extreme(called))
                : Apply(function, Parenthesized(Sum));
        }

        if (isCall)
        {
            string[] known = [.. Function.ByName.Keys.Concat(OfSeveral).Order()];
            string advice = Spelling.Nearest(name, known) is { } nearest
                ? $"Did you mean '{nearest}'?"
                : $"For a product, write {name}*(...). The functions are {string.Join(", ", known)}.";
            throw new FormulaException($"unknown function '{name}'. {advice}", start);
        }

        return (axes.Contains(name) ? "" : name) switch
        {
            "pi" or "π" or "Pi" or "PI" => new Constant(Math.PI),
            "i" => new Constant(Complex.ImaginaryOne),
            "e" when _text.Rest.TrimStart() is ['^', ..] or ['*', '*', ..] or ['.', '^', ..] || _text.Past[start..].Contains('.') =>
                new Constant(Math.E),
            "ρ" => new Name("rho"),
            "φ" or "ϕ" => new Name("phi"),
            _ => new Name(name),
        };
    }

    private Expression Extreme(string name)
    {
        Expression extreme = Sum();
        if (_text.Peek() != ',')
        {
            throw Error($"{name} takes two or more values. Write {name}(a, b) and, between {{ and }}, put the formula in quotes.");
        }

        while (_text.Accept(","))
        {
            extreme = Combine(name == "min" ? Operator.Min : Operator.Max, extreme, Sum());
        }

        return extreme;
    }

    private Expression NoiseArguments()
    {
        List<Expression> arguments = [Sum()];
        while (arguments.Count < 4 && _text.Accept(","))
        {
            arguments.Add(Sum());
        }

        return arguments.Count > 1
            ? MakeNoise(arguments[0], arguments[1], arguments.ElementAtOrDefault(2) ?? Zero, arguments.ElementAtOrDefault(3) ?? Zero)
            : throw Error("noise takes a seed and then coordinates. Write noise(seed, y).");
    }

    private Expression Nested(Func<Expression> read)
    {
        Expression result = ++_nesting <= MaxNesting
            ? read()
            : throw Error($"the formula is nested more than {MaxNesting} deep. Simplify it.");
        _nesting--;
        return result;
    }

    /// <summary>Explains a character that stands where an operator should.</summary>
    private FormulaException Unexpected() => _text.Rest[0] switch
    {
        ')' => Error("a ')' closes nothing. Remove it, or add its '('."),
        ',' => Error("unexpected ','. Decimals take a point, as in 0.5, and most functions take one argument."),
        '<' or '>' or '≤' or '≥' => Error($"unexpected '{_text.Rest[0]}'. Put a comparison in brackets, as in 9*(abs(x) < 1)."),
        '[' or '{' => Error($"unexpected '{_text.Rest[0]}'. Use round brackets."),
        char next when char.IsLetterOrDigit(next) || next == '(' =>
            Error($"an operator is missing before '{next}'. For a product, write '*'."),
        char other => Error($"unexpected '{other}'. The operators are + - * / ^."),
    };

    private FormulaException Error(string message) => new(message, _text.Position);
}
