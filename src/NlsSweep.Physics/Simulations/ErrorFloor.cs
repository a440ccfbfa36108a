namespace NlsSweep.Physics.Simulations;

/// <summary>The least error to report. Two passes may agree by chance, and be no better for it.</summary>
/// <param name="Relative">That error, in units of the soliton's own frequency and width.</param>
/// <param name="Offset">β(0), which is part of a reported ω but sets no scale, and costs only the rounding of the sum.</param>
internal readonly record struct ErrorFloor(double Relative, double Offset)
{
    public double OfOmega(double omega) =>
        (Relative * Math.Abs(omega - Offset)) + (MathNet.Numerics.Precision.MachineEpsilon * Math.Abs(Offset));

    public double OfVelocity(double omega) => Relative * Math.Sqrt(Math.Abs(omega - Offset));
}
