using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>Proves by algebra that a formula depends on its coordinates only through the sum of their squares.</summary>
/// <remarks>
/// No samples could show that, since they may miss a faint or distant part. Each node is brought to the form p + f or exp(p)·f, where p is
/// a polynomial and f is known to be radial. A radial formula that has no such form goes unproved, which only costs time.
/// </remarks>
/// <param name="coordinates">The coordinates.</param>
/// <param name="radialNames">The other names that stand for radial functions or constants.</param>
internal sealed class Isotropy(IReadOnlyList<string> coordinates, params string[] radialNames)
{
    private const int HighestDegree = 8;

    private static readonly Multinomial Zero = Multinomial.Of(0);
    private static readonly Form Radial = new(Zero, Kind.PlusRadial);

    private enum Kind
    {
        Polynomial,
        PlusRadial,
        ExponentialTimesRadial,
    }

    public bool IsProved(Formula formula) => IsRadial(FormOf(formula.Root));

    private bool IsRadial(Form? form) => form is not null && form.Part.IsRadial(coordinates.Count);

    private Form? FormOf(Expression node) => node switch
    {
        Constant constant => new(Multinomial.Of(constant.Value), Kind.Polynomial),
        Name name when coordinates.ToList().IndexOf(name.Text) is >= 0 and var axis => new(Multinomial.Coordinate(axis), Kind.Polynomial),
        Name name => radialNames.Contains(name.Text) ? Radial : null,
        Binary binary => Combined(binary.Operator, FormOf(binary.Left), FormOf(binary.Right)),
        Call call => FormOf(call.Argument) switch
        {
            { Kind: not Kind.ExponentialTimesRadial } sum when call.Function.Name == "exp" => new(sum.Part, Kind.ExponentialTimesRadial),
            var argument => IsRadial(argument) ? Radial : null,
        },
        Noise noise => noise.Arguments.All(argument => IsRadial(FormOf(argument))) ? Radial : null,
        _ => null,
    };

    private Form? Combined(Operator operation, Form? left, Form? right) => (operation, left, right) switch
    {
        (Operator.Multiply, _, _) when left?.Value == 0 || right?.Value == 0 => new(Zero, Kind.Polynomial),
        (_, null, _) or (_, _, null) => null,
        (Operator.Multiply, { Kind: Kind.Polynomial }, { Kind: Kind.Polynomial })
            when left.Part.Degree + right.Part.Degree <= HighestDegree => new(left.Part * right.Part, Kind.Polynomial),
        (Operator.Power, { Kind: Kind.Polynomial }, { Value: { Imaginary: 0, Real: > 0 and <= HighestDegree and var power } })
            when double.IsInteger(power) && power * left.Part.Degree <= HighestDegree => new(left.Part.Power((int)power), Kind.Polynomial),
        (Operator.Multiply, { Value: { } factor }, { IsSum: true }) => right with { Part = factor * right.Part },
        (Operator.Multiply, { IsSum: true }, { Value: { } factor }) => left with { Part = factor * left.Part },
        (Operator.Divide, { IsSum: true }, { Value: { } divisor }) => left with { Part = 1 / divisor * left.Part },
        (Operator.Add or Operator.Subtract, _, _) when (Summand(left), Summand(right)) is ({ } one, { } other) => new(
            one + ((operation == Operator.Add ? 1 : -1) * other),
            (left.Kind, right.Kind) is (Kind.Polynomial, Kind.Polynomial) ? Kind.Polynomial : Kind.PlusRadial),
        (Operator.Multiply or Operator.Divide, _, _) when (Exponent(left), Exponent(right)) is ({ } one, { } other) =>
            new(one + ((operation == Operator.Multiply ? 1 : -1) * other), Kind.ExponentialTimesRadial),
        _ => IsRadial(left) && IsRadial(right) ? Radial : null,
    };

    /// <summary>The p of a form as p + f, or null if it has none.</summary>
    private Multinomial? Summand(Form form) => form.IsSum ? form.Part : IsRadial(form) ? Zero : null;

    /// <summary>The p of a form as exp(p)·f, or null if it has none.</summary>
    private Multinomial? Exponent(Form form) => !form.IsSum ? form.Part : IsRadial(form) ? Zero : null;

    private sealed record Form(Multinomial Part, Kind Kind)
    {
        public bool IsSum => Kind != Kind.ExponentialTimesRadial;

        public Complex? Value => Kind == Kind.Polynomial ? Part.Value : null;
    }
}
