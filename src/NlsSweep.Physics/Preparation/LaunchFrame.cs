using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Preparation;

/// <summary>
/// The frame in which the typed soliton starts at rest at the origin, with no phase. v₀, D₀ and γ₀ do not affect what happens
/// there, so they enter only here, exactly, and cost no accuracy however large they are.
/// </summary>
/// <param name="initial">The typed soliton.</param>
/// <param name="offset">β(0), at which rate the frame's phase turns.</param>
/// <param name="walls">The walls in this frame, if there are any. A soliton that seems to pass one has been reflected.</param>
internal sealed class LaunchFrame(InitialState initial, double offset, Walls? walls)
{
    private readonly SpaceVector _v0 = initial.V0;
    private readonly SpaceVector _d0 = initial.D0;

    /// <summary>The frame of a typed soliton at time zero.</summary>
    public static Window Of(InitialState typed) => new(typed.D0, typed.V0, typed.Gamma0 + (typed.V0.Dot(typed.D0) / 2));

    public Window At(double time)
    {
        Window window = Of(initial).After(time);
        return window with { Phase = window.Phase + (offset * time) };
    }

    public CollectiveCoordinates ToLab(CollectiveCoordinates moving, double time)
    {
        if (walls?.Fold(moving.Position) is var (inside, signs) && inside != moving.Position)
        {
            moving = new(moving.Omega, SpaceVector.From(3, axis => signs[axis] * moving.Velocity[axis]), inside, null, null, null);
        }

        SpaceVector origin = _d0 + (time * _v0);
        return moving with
        {
            Omega = moving.Omega + offset,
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
        Omega = moving.Omega + offset,
        Velocity = moving.Velocity + _v0,
        Shift = moving.Shift + _d0,
        Phase = moving.Phase + initial.Gamma0 + (_v0.Dot(moving.Shift + _d0) / 2),
        PhaseError = moving.PhaseError + (_v0.Map(Math.Abs).Dot(moving.ShiftError) / 2),
    };
}
