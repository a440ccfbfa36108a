namespace NlsSweep.Physics.Outcomes;

/// <summary>The mass before a potential, in it and beyond it, with what the box has absorbed in each place.</summary>
/// <param name="Reflected">The mass on the side where the soliton started.</param>
/// <param name="Trapped">The mass in and around the potential.</param>
/// <param name="Transmitted">The mass on the other side.</param>
public readonly record struct Partition(double Reflected, double Trapped, double Transmitted)
{
    /// <summary>The same mass in each place.</summary>
    internal static Partition Each(double mass) => new(mass, mass, mass);

    internal double Largest() => Math.Max(Reflected, Math.Max(Trapped, Transmitted));

    internal Partition Plus(Partition other, double factor = 1) => With(other, (own, theirs) => own + (factor * theirs));

    internal Partition DistanceFrom(Partition other) => With(other, (own, theirs) => Math.Abs(own - theirs));

    internal Partition With(Partition other, Func<double, double, double> combine) =>
        new(combine(Reflected, other.Reflected), combine(Trapped, other.Trapped), combine(Transmitted, other.Transmitted));
}
