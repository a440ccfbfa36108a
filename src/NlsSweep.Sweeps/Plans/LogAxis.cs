using System.Globalization;

namespace NlsSweep.Sweeps.Plans;

/// <summary>Values in a constant ratio, both ends included. The ends have the same sign.</summary>
internal sealed class LogAxis(string name, double from, double to, int count) : Axis(name, count)
{
    public override double this[int index] => index == 0 ? from : index == Count - 1 ? to : Between(index / (Count - 1.0));

    // Thirteen digits leave out the rounding errors of Pow, so that 0.01 prints as 0.01 and a widened range meets it again.
    private double Between(double share)
    {
        double value = Math.CopySign(Math.Pow(Math.Abs(from), 1 - share) * Math.Pow(Math.Abs(to), share), from);
        return double.Parse(value.ToString("G13", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
