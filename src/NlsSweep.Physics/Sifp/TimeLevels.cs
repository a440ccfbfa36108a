using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Sifp;

/// <summary>The collective coordinates at the leap-frog's two time levels, and their integrals up to the later one.</summary>
/// <param name="Now">σⁿ.</param>
/// <param name="Before">σⁿ⁻¹.</param>
/// <param name="Tau">The time between them, or zero at the start.</param>
/// <param name="Path">∫v dt.</param>
/// <param name="Turn">∫(ω − |v|²/4) dt.</param>
internal readonly record struct TimeLevels(Modulation Now, Modulation Before, double Tau, SpaceVector Path, double Turn)
{
    public static TimeLevels From(Soliton start)
    {
        double gamma = start.Phase - (start.Velocity.Dot(start.Position) / 2);
        return new(new Modulation(start.Omega, start.Velocity, start.Position, 0, gamma), default, 0, default, 0);
    }

    public Soliton Soliton() => new(Now.Omega, Now.Velocity, Path + Now.D, (Now.Velocity.Dot(Path + Now.D) / 2) + Turn + Now.Gamma);

    public CollectiveCoordinates Coordinates() => new(Now.Omega, Now.Velocity, Path + Now.D, Now.D, Now.Gamma, Now.Xi);

    /// <summary>The levels one step later. The integrals take the trapezoidal rule.</summary>
    public TimeLevels Then(Modulation next, double tau) => new(
        next, Now, tau, Path + (tau / 2 * (Now.Velocity + next.Velocity)), Turn + (tau / 2 * (Frequency(Now) + Frequency(next))));

    private static double Frequency(Modulation sigma) => sigma.Omega - (sigma.Velocity.Dot(sigma.Velocity) / 4);
}
