using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Equations;

/// <summary>The jumps and deltas of a potential on the line, at their places in the lab. Their sizes may change with time.</summary>
internal sealed class SharpFeatures
{
    /// <summary>How far from zero they are looked for, unless a closed box bounds the line.</summary>
    public const double Farthest = 1e7;

    public const int MostPlaces = 256;

    private const string X = "x";

    private readonly CompiledFormula _withoutDeltas;
    private readonly (double Place, Formula Strength)[] _deltas;
    private readonly double[] _jumpPlaces;
    private readonly double _width;
    private readonly bool _isDriven;
    private (double Time, Jump[] Jumps, (double, double)[] Deltas)? _last;

    private SharpFeatures(Formula potential, (double, Formula)[] deltas, double[] jumpPlaces, double width)
    {
        (_withoutDeltas, _isDriven) = (new(WithoutDeltas(potential), [X, Variables.Time]), potential.Mentions(Variables.Time));
        (_deltas, _jumpPlaces, _width) = (deltas, jumpPlaces, width);
        Places = [.. jumpPlaces.Union(_deltas.Select(delta => delta.Place)).Order()];
    }

    public double[] Places { get; }

    /// <summary>The features of a model's potential, or null if it is smooth.</summary>
    /// <param name="model">The model.</param>
    /// <param name="range">The part of the line that the wave can reach.</param>
    /// <param name="width">The wave's width.</param>
    /// <exception cref="OutcomeException">They cannot be placed.</exception>
    public static SharpFeatures? Of(Model model, (double From, double To) range, double width)
    {
        if (model.Dimension > 1 || Switches.IsSmooth(model.Potential))
        {
            return null;
        }

        Formula potential = model.Potential;
        double[] jumps = Find(Switches.Jumps(potential, X), range);
        (double, Formula)[] deltas =
            [.. potential.Nodes().Where(Switches.IsDelta).Distinct().Cast<Call>().SelectMany(delta => Deltas(potential, delta, range))];
        return jumps.Length + deltas.Length > 0 ? new SharpFeatures(potential, deltas, jumps, width) : null;
    }

    /// <summary>The corners of a model's potential that lie on none of its jumps, or null if there are none or too many.</summary>
    public static SharpFeatures? CornersOf(Model model, (double From, double To) range, double width, SharpFeatures? jumps) =>
        model.Dimension == 1 && CornerSyntax.MayHaveCorner(model.Potential.Root, [X])
        && Switches.Places(Switches.Corners(model.Potential, X), X, range, MostPlaces) is [_, ..] places
            ? new SharpFeatures(model.Potential, [], [.. places.Except(jumps?._jumpPlaces ?? [])], width)
            : null;

    public static Formula WithoutDeltas(Formula potential) => potential.Rewrite(node => Switches.IsDelta(node) ? new Constant(0) : null);

    public Jump[] JumpsAt(double time) => At(time).Jumps;

    /// <summary>Each q·δ(x − a) as a and q.</summary>
    public (double Place, double Strength)[] DeltasAt(double time) => At(time).Deltas;

    private static double[] Find(IEnumerable<Expression> jumps, (double, double) range) =>
        Switches.Places(jumps, X, range, MostPlaces) ?? throw new OutcomeException(
            Status.Unresolved,
            $"the potential has over {MostPlaces} jumps or deltas; smooth them, as with tanh, or close the box with boundary: periodic");

    /// <summary>δ(g(x)) is the sum of δ(x − a)/|g′(a)| over the roots of g.</summary>
    private static IEnumerable<(double, Formula)> Deltas(Formula potential, Call delta, (double, double) range)
    {
        Expression[] sign = [Switches.SignOf(delta.Argument)];
        double[] roots = Find(sign, range);
        var slopes = new Jet[roots.Length];
        new RealFunction(new Formula(delta.Argument)).Differentiate(roots, slopes);
        if (Array.Exists(slopes, slope => !(Math.Abs(slope.Value) < 1e-6 * Math.Abs(slope.First)))
            || (roots is [] && Find(sign, (-Farthest, Farthest)) is []))
        {
            throw new OutcomeException(Status.Failed, "the argument of a delta must pass through zero at a slope, as x - 1 does");
        }

        Expression factor = Combine(Operator.Subtract, With(1), With(0));
        return roots.Zip(slopes, (root, slope) =>
            (root, LocalTerm.AtPlace(new(Combine(Operator.Divide, factor, new Constant(Math.Abs(slope.First)))), new(root))));

        Expression With(double value) =>
            potential.Rewrite(node => Switches.IsDelta(node) ? new Constant(node == delta ? value : 0) : null).Root;
    }

    private (double Time, Jump[] Jumps, (double, double)[] Deltas) At(double time)
    {
        if (_last is { } last && (!_isDriven || last.Time == time))
        {
            return last;
        }

        (double, double)[] deltas =
        [
            .. from delta in _deltas
               group LocalTerm.AtTime(delta.Strength, time).Value!.Value.Real by delta.Place into same
               select (same.Key, same.Sum()),
        ];
        return (_last = (time, Jump.Measure(_jumpPlaces, _width, Values), deltas)).Value;

        Complex[] Values(double[] places)
        {
            var values = new Complex[places.Length];
            _withoutDeltas.Evaluate([places, Array.ConvertAll(places, _ => time)], values);
            return values;
        }
    }
}
