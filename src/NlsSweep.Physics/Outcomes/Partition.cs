namespace NlsSweep.Physics.Outcomes;

/// <summary>The mass before a potential, in it and beyond it, with what the box has absorbed in each place.</summary>
/// <param name="Reflected">The mass on the side where the soliton started.</param>
/// <param name="Trapped">The mass in and around the potential.</param>
/// <param name="Transmitted">The mass on the other side.</param>
public readonly record struct Partition(double Reflected, double Trapped, double Transmitted)
{
    internal Partition Plus(Partition other, int sign = 1) =>
        new(Reflected + (sign * other.Reflected), Trapped + (sign * other.Trapped), Transmitted + (sign * other.Transmitted));
}
