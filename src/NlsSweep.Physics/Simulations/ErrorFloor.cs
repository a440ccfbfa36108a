using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>The least error to report. Two passes may agree by chance, and be no better for it.</summary>
/// <param name="Relative">That error, in units of the soliton's own frequency and width.</param>
/// <param name="Offset">β(0), which is part of a reported ω but sets no scale, and costs only the rounding of the sum.</param>
internal readonly record struct ErrorFloor(double Relative, double Offset)
{
    public double OfOmega(double omega) =>
        (Relative * Math.Abs(omega - Offset)) + (MathNet.Numerics.Precision.MachineEpsilon * Math.Abs(Offset));

    /// <summary>These limits, with errors of at least the floor.</summary>
    public Limits Under(Limits limits)
    {
        (double speed, double root) = (OfVelocity(limits.Omega), Math.Sqrt(Math.Abs(limits.Omega - Offset)));
        double shift = root > 0 ? Relative / root : 0;
        var least = new Limits(0, OfOmega(limits.Omega), default, new(speed, speed, speed), default, 0)
        {
            ShiftError = new(shift, shift, shift),
            PhaseError = Relative,
        };
        return limits.WithErrors(least, Math.Max);
    }

    private double OfVelocity(double omega) => Relative * Math.Sqrt(Math.Abs(omega - Offset));
}
