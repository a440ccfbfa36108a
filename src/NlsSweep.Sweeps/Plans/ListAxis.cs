namespace NlsSweep.Sweeps.Plans;

/// <summary>Values that were written out one by one.</summary>
internal sealed class ListAxis(string name, IReadOnlyList<double> values) : Axis(name, values.Count)
{
    public override double Least => values.Min();

    protected override double ValueAt(int index) => values[index];
}
