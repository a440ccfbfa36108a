using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Splitting;

/// <summary>By how much the splitting's steps make a soliton's phase turn too slowly.</summary>
/// <remarks>
/// On a calm soliton this is the only error of the step that grows with time. Turning the whole wave by it costs nothing and changes
/// no dynamics, and then the step can be longer.
/// </remarks>
/// <param name="Rate">The error in the frequency.</param>
/// <param name="Dt">The step at which it was measured.</param>
/// <param name="Omega">The soliton's frequency then.</param>
internal readonly record struct PhaseLag(double Rate, double Dt, double Omega)
{
    /// <summary>Takes one step of a bare soliton, whose phase should turn by ωτ.</summary>
    public static PhaseLag Measure(Equation equation, Grid grid, SplitStepper stepper, double dt, double omega)
    {
        var profile = new Profile(grid.Size);
        var radii = new double[grid.Size];
        for (int cell = 0; cell < radii.Length; cell++)
        {
            radii[cell] = grid.Dimension == 1 ? Math.Abs(grid.Coordinate(cell)) : grid.Position(cell).Length();
        }

        equation.BoundStates.Sample(omega, radii, profile);
        var wave = new ComplexField(grid.Size);
        profile.Phi.CopyTo(wave.Re);
        stepper.Advance(wave, dt, 1);

        // To first order, the Θ at which ⟨R₂, ∂φ/∂ω⟩ = 0.
        double theta = Math.Atan(Sums.Dot(wave.Im, profile.PhiOmega) / Sums.Dot(wave.Re, profile.PhiOmega));
        return new PhaseLag(omega - (theta / dt), dt, omega);
    }

    /// <summary>Whether <see cref="At"/> is still good for this step and soliton.</summary>
    public bool Serves(double dt, double omega) => Math.Abs(dt - Dt) < 1e-3 * dt && Math.Abs(omega - Omega) < 4e-3 * omega;

    /// <summary>The error is ω times a mix of the fourth and sixth powers of ωτ.</summary>
    public double At(double omega) => Rate * Math.Pow(omega / Omega, 6);
}
