using System.Numerics;
using MathNet.Numerics;

namespace NlsSweep.Physics.Formulas;

/// <summary>A polynomial in up to three coordinates. Terms that cancel but for rounding are gone.</summary>
internal sealed class Multinomial
{
    private const double Rounding = 1e-15;

    private readonly Dictionary<(int, int, int), Complex> _terms = [];

    private Multinomial(IEnumerable<((int, int, int) Powers, Complex Factor)> terms)
    {
        foreach (var alike in terms.GroupBy(term => term.Powers, term => term.Factor))
        {
            if (alike.Aggregate(Complex.Add) is var sum && !(sum.Magnitude < Rounding * alike.Sum(Complex.Abs)) && sum != 0)
            {
                _terms[alike.Key] = sum;
            }
        }
    }

    public int Degree => Terms.Select(term => term.Powers.A + term.Powers.B + term.Powers.C).DefaultIfEmpty().Max();

    /// <summary>Its value, if it names no coordinate.</summary>
    public Complex? Value => Degree == 0 ? _terms.GetValueOrDefault(default) : null;

    private IEnumerable<((int A, int B, int C) Powers, Complex Factor)> Terms => _terms.Select(term => (term.Key, term.Value));

    public static Multinomial operator +(Multinomial a, Multinomial b) => new(a.Terms.Concat(b.Terms));

    public static Multinomial operator *(Complex factor, Multinomial a) => Of(factor) * a;

    public static Multinomial operator *(Multinomial a, Multinomial b) => new(
        from one in a.Terms
        from other in b.Terms
        select ((one.Powers.A + other.Powers.A, one.Powers.B + other.Powers.B, one.Powers.C + other.Powers.C), one.Factor * other.Factor));

    public static Multinomial Of(Complex value) => new([(default, value)]);

    public static Multinomial Coordinate(int axis) => new([((axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0), 1)]);

    public Multinomial Power(int exponent) => Enumerable.Repeat(this, exponent).Aggregate(Of(1), (product, factor) => product * factor);

    /// <summary>Whether it is a polynomial in the sum of the squares of this many coordinates. Its first axis says which that is.</summary>
    public bool IsRadial(int dimension)
    {
        Multinomial square = Enumerable.Range(0, dimension).Select(axis => Coordinate(axis).Power(2)).Aggregate((sum, term) => sum + term);
        return Terms.Where(term => term.Powers is (var power, 0, 0) && power.IsEven())
            .Aggregate(this, (rest, term) => rest + (-term.Factor * square.Power(term.Powers.A / 2)))._terms.Count == 0;
    }
}
