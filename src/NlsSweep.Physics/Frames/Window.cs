namespace NlsSweep.Physics.Frames;

/// <summary>
/// A Galilean frame: u(x) = exp(i·V·y/2 + iP)·ψ(y), where y = x − O. If ψ solves the equation then so does u, so the solver
/// can work on ψ, in a box that travels with the soliton.
/// </summary>
/// <param name="Origin">O.</param>
/// <param name="Velocity">V.</param>
/// <param name="Phase">P.</param>
internal readonly record struct Window(SpaceVector Origin, SpaceVector Velocity, double Phase)
{
    public Window After(double time) =>
        new(Origin + (time * Velocity), Velocity, Phase + (time * Velocity.Dot(Velocity) / 4));

    public Window ShiftedBy(SpaceVector shift) => new(Origin + shift, Velocity, Phase + (Velocity.Dot(shift) / 2));

    /// <summary>A soliton of ψ, as a soliton of u.</summary>
    public Soliton Outward(Soliton inside) => new(
        inside.Omega,
        inside.Velocity + Velocity,
        inside.Position + Origin,
        inside.Phase + Phase + (Velocity.Dot(inside.Position) / 2));

    /// <summary>A window on ψ, as a window on u.</summary>
    public Window Outward(Window inside) =>
        new(inside.Origin + Origin, inside.Velocity + Velocity, inside.Phase + Phase + (Velocity.Dot(inside.Origin) / 2));

    /// <summary>A window on u, as a window on ψ.</summary>
    public Window Inward(Window outside) =>
        new(outside.Origin - Origin, outside.Velocity - Velocity, outside.Phase - Phase - (Velocity.Dot(outside.Origin - Origin) / 2));

    /// <summary>A soliton of u, as a soliton of ψ.</summary>
    public Soliton Inward(Soliton outside) => new(
        outside.Omega,
        outside.Velocity - Velocity,
        outside.Position - Origin,
        outside.Phase - Phase - (Velocity.Dot(outside.Position - Origin) / 2));
}
