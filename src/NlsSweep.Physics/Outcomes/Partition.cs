namespace NlsSweep.Physics.Outcomes;

/// <summary>The mass before a potential, in it and beyond it, with what the box has absorbed in each place.</summary>
internal readonly record struct Partition(double Reflected, double Trapped, double Transmitted)
{
    public static Partition operator +(Partition a, Partition b) =>
        new(a.Reflected + b.Reflected, a.Trapped + b.Trapped, a.Transmitted + b.Transmitted);

    public static Partition operator -(Partition a, Partition b) =>
        new(a.Reflected - b.Reflected, a.Trapped - b.Trapped, a.Transmitted - b.Transmitted);
}
