namespace NlsSweep.Physics.Outcomes;

/// <summary>The steady state: the position tends to v∞ t + shift, and the centre phase to (ω∞ + |v∞|²/4) t + phase.</summary>
/// <param name="Omega">ω∞.</param>
/// <param name="OmegaError">Its error.</param>
/// <param name="Velocity">v∞.</param>
/// <param name="VelocityError">The error of each component.</param>
/// <param name="Shift">The shift.</param>
/// <param name="Phase">The phase.</param>
public sealed record Limits(
    double Omega, double OmegaError, SpaceVector Velocity, SpaceVector VelocityError, SpaceVector Shift, double Phase)
{
    /// <summary>The error of each component of the shift.</summary>
    public SpaceVector ShiftError { get; init; }

    /// <summary>The error of the phase.</summary>
    public double PhaseError { get; init; }

    /// <summary>The largest of the errors that the tolerance bounds.</summary>
    internal double WorstError() => Math.Max(OmegaError, VelocityError.Largest());

    /// <summary>Limits that were fitted on a clock started at <paramref name="epoch"/>, on the run's own clock.</summary>
    internal Limits Since(double epoch) => this with
    {
        Shift = Shift - (epoch * Velocity),
        Phase = Phase - (epoch * (Omega + (Velocity.Dot(Velocity) / 4))),
        ShiftError = ShiftError + (epoch * VelocityError),
        PhaseError = PhaseError + (epoch * (OmegaError + (Velocity.Map(Math.Abs).Dot(VelocityError) / 2))),
    };

    /// <summary>These limits, with errors of a multiple of their distance from others.</summary>
    internal Limits Against(Limits other, double factor) => this with
    {
        OmegaError = factor * Math.Abs(Omega - other.Omega),
        VelocityError = factor * (Velocity - other.Velocity).Map(Math.Abs),
        ShiftError = factor * (Shift - other.Shift).Map(Math.Abs),
        PhaseError = factor * Math.Abs(Math.IEEERemainder(Phase - other.Phase, 2 * Math.PI)),
    };

    /// <summary>These limits, with each error combined with the same error of others.</summary>
    internal Limits WithErrors(Limits other, Func<double, double, double> combine) => this with
    {
        OmegaError = combine(OmegaError, other.OmegaError),
        VelocityError = SpaceVector.From(3, axis => combine(VelocityError[axis], other.VelocityError[axis])),
        ShiftError = SpaceVector.From(3, axis => combine(ShiftError[axis], other.ShiftError[axis])),
        PhaseError = combine(PhaseError, other.PhaseError),
    };

    /// <summary>These limits, with the errors of others added.</summary>
    internal Limits PlusErrorsOf(Limits other) => WithErrors(other, (a, b) => a + b);
}
