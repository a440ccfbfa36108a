namespace NlsSweep.Physics.Frames;

/// <summary>The wave exp(i·v·y/2 + iΘ)·φ(y) at the frequency ω, where y = x − X.</summary>
/// <param name="Omega">ω.</param>
/// <param name="Velocity">v.</param>
/// <param name="Position">X.</param>
/// <param name="Phase">Θ, the phase at the centre.</param>
internal readonly record struct Soliton(double Omega, SpaceVector Velocity, SpaceVector Position, double Phase)
{
    /// <summary>Where it will be after this time, if nothing disturbs it.</summary>
    public Soliton After(double time) => this with
    {
        Position = Position + (time * Velocity),
        Phase = Phase + (time * (Omega + (Velocity.Dot(Velocity) / 4))),
    };
}
