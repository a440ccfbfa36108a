using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Problems;

/// <summary>The equation i ∂u/∂t + D Δu + β(|u|², x, t) u − V(x, t) u + i Γ(|u|², x, t) u = 0.</summary>
public sealed record Model
{
    private static readonly string[] Time = [Variables.Time];
    private static readonly Formula Cubic = Formula.Parse("2*rho");

    /// <summary>1, 2 or 3.</summary>
    public int Dimension { get; init; } = 1;

    /// <summary>β, as a real formula in rho = |u|², and perhaps in x and t.</summary>
    public Formula Beta { get; init; } = Cubic;

    /// <summary>V, as a real formula in x (or x1, x2, x3), and perhaps in t.</summary>
    public Formula Potential { get; init; } = Formula.Of(0);

    /// <summary>D, which is positive.</summary>
    public double Dispersion { get; init; } = 1;

    /// <summary>Γ, as a real formula in rho, x and t. It is negative for gain.</summary>
    public Formula Loss { get; init; } = Formula.Of(0);

    /// <summary>The time from which β and V are held still and the loss is off, or null for never.</summary>
    public double? ConstantAfter { get; init; }

    /// <summary>
    /// The user's length that is one here, once x has been scaled to make D one. Messages give lengths in the user's units.
    /// </summary>
    internal double LengthUnit { get; init; } = 1;

    internal bool HasPotential => Potential.Value != 0;

    internal bool HasLoss => Loss.Value != 0;

    /// <summary>Whether β depends on the position.</summary>
    internal bool HasDefect => Beta.Mentions(Variables.AnyLabCoordinate);

    /// <summary>Whether any term tells one place from another.</summary>
    internal bool IsInhomogeneous => HasPotential || HasDefect || Loss.Mentions(Variables.AnyLabCoordinate);

    /// <summary>Whether there is a loss or a term that changes with time, so that nothing settles while they last.</summary>
    internal bool IsDriven => HasLoss || Beta.Mentions(Time) || Potential.Mentions(Time);
}
