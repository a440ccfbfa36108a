namespace NlsSweep.Sweeps.Plans;

/// <summary>A named parameter and the values that it takes.</summary>
internal abstract class Axis(string name, int count)
{
    public string Name { get; } = name;

    public int Count { get; } = count;

    public abstract double this[int index] { get; }
}
