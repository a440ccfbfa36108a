namespace NlsSweep.Sweeps.Plans;

/// <summary>Values scattered over a range. The design gives each one's share of the way.</summary>
internal sealed class SampledAxis(string name, double from, double to, bool isLogarithmic, int count, Func<int, double> design)
    : Axis(name, count)
{
    public override bool IsLogarithmic => isLogarithmic;

    public override double Least => Math.Min(from, to);

    protected override double ValueAt(int index) => Between(from, to, design(index), isLogarithmic);
}
