namespace NlsSweep.Sweeps.Plans;

/// <summary>Values in a constant ratio, both ends included. The ends have the same sign.</summary>
internal sealed class LogAxis(string name, double from, double to, int count) : Axis(name, count)
{
    public override bool IsLogarithmic => true;

    protected override double ValueAt(int index) => Between(from, to, index / (Count - 1.0), isLogarithmic: true);
}
