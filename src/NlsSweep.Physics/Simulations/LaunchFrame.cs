using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>
/// The frame in which the typed soliton starts at rest at the origin, with no phase. v₀, D₀ and γ₀ do not affect what happens
/// there, so they enter only here, exactly, and cost no accuracy however large they are.
/// </summary>
internal sealed class LaunchFrame(InitialState initial)
{
    private readonly SpaceVector _v0 = initial.V0;
    private readonly SpaceVector _d0 = initial.D0;

    public CollectiveCoordinates ToLab(CollectiveCoordinates moving, double time)
    {
        SpaceVector origin = _d0 + (time * _v0);
        return moving with
        {
            Velocity = moving.Velocity + _v0,
            Position = moving.Position + origin,
            D = moving.D + _d0,
            Gamma = moving.D is { } d
                ? moving.Gamma + initial.Gamma0 + ((_v0.Dot(moving.Position - d) - moving.Velocity.Dot(origin)) / 2)
                : null,
        };
    }

    public Limits ToLab(Limits moving) => moving with
    {
        Velocity = moving.Velocity + _v0,
        Shift = moving.Shift + _d0,
        Phase = moving.Phase + initial.Gamma0 + (_v0.Dot(moving.Shift + _d0) / 2),
        PhaseError = moving.PhaseError + (_v0.Map(Math.Abs).Dot(moving.ShiftError) / 2),
    };
}
