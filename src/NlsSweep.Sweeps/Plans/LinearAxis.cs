using System.Globalization;
using System.Numerics;

namespace NlsSweep.Sweeps.Plans;

/// <summary>Evenly spaced values, both ends included.</summary>
/// <remarks>
/// The ends are taken as the decimals that they print as, and each value is worked out from them in whole numbers and rounded
/// once. So 0.3 is 0.3, and a range that is widened or refined meets its old values, and their stored results, exactly.
/// </remarks>
internal sealed class LinearAxis : Axis
{
    // Enough that the quotient keeps more digits than a double has, even after dividing by the largest count.
    private const int GuardDigits = 40;

    private readonly BigInteger _from;
    private readonly BigInteger _to;
    private readonly int _exponent;

    public LinearAxis(string name, double from, double to, int count)
        : base(name, count)
    {
        (BigInteger fromDigits, int fromExponent) = AsDecimal(from);
        (BigInteger toDigits, int toExponent) = AsDecimal(to);
        _exponent = Math.Min(fromExponent, toExponent) - GuardDigits;
        _from = fromDigits * BigInteger.Pow(10, fromExponent - _exponent);
        _to = toDigits * BigInteger.Pow(10, toExponent - _exponent);
    }

    protected override double ValueAt(int index) =>
        double.Parse($"{_from + ((_to - _from) * index / (Count - 1))}e{_exponent}", CultureInfo.InvariantCulture);

    /// <summary>The shortest decimal that reads back as the value, as digits × 10^exponent.</summary>
    private static (BigInteger Digits, int Exponent) AsDecimal(double value)
    {
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        decimal mantissa = decimal.Parse(parts[0], CultureInfo.InvariantCulture);
        int exponent = parts is [_, var power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0;
        return (BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture), exponent - mantissa.Scale);
    }
}
