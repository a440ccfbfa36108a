using System.Globalization;

namespace NlsSweep.Sweeps.Plans;

/// <summary>A named parameter and the values that it takes.</summary>
internal abstract class Axis(string name, int count)
{
    private const int MostRemembered = 1 << 16;

    // Zero stands for a value that has not been worked out yet.
    private readonly double[] _remembered = new double[count <= MostRemembered ? count : 0];

    public string Name { get; } = name;

    public int Count { get; } = count;

    public virtual bool IsLogarithmic => false;

    /// <summary>No value is below this.</summary>
    public virtual double Least => Math.Min(this[0], this[Count - 1]);

    public double this[int index] =>
        _remembered.Length == 0 ? ValueAt(index) : _remembered[index] is not 0 and var known ? known : _remembered[index] = ValueAt(index);

    /// <summary>The value a share of the way from one to another.</summary>
    /// <remarks>Thirteen digits leave out rounding errors, so that 0.01 prints as 0.01 and a widened range meets it again.</remarks>
    protected static double Between(double from, double to, double share, bool isLogarithmic)
    {
        double value = isLogarithmic
            ? Math.CopySign(Math.Pow(Math.Abs(from), 1 - share) * Math.Pow(Math.Abs(to), share), from)
            : (from * (1 - share)) + (to * share);
        return share == 0 ? from
            : share == 1 ? to
            : double.Parse(value.ToString("G13", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    protected abstract double ValueAt(int index);
}
