using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>The least error to report. Two passes may agree by chance, and be no better for it.</summary>
/// <param name="Relative">That error, in units of the soliton's own frequency and width.</param>
/// <param name="Offset">β(0), which is part of a reported ω but sets no scale, and costs only the rounding of the sum.</param>
/// <param name="Typed">The typed soliton's ω less β(0). A smaller one that comes of it has errors in √ω and v on that scale.</param>
internal readonly record struct ErrorFloor(double Relative, double Offset, double Typed)
{
    // A shift and a phase gather the errors of v and ω over the time of a collision or a kick, which is a few units of 1/ω.
    private const double Accumulation = 6;

    // Under a law that is not integrable, what comes back from the layer pushes the soliton alike in every pass. After five even kicks, v
    // was up to 0.73 of the plain floor.
    private const double PushOfEchoes = 1.5;

    // An error in ω turns a soliton's phase. One in v shifts it, and its steepest slope is half its height in a width.
    private const double FieldPerPhase = 1.5;

    /// <inheritdoc cref="Equations.Equation.FeelsRadiation"/>
    public bool FeelsRadiation { get; init; }

    public double OfOmega(double omega) =>
        (Root(omega) * OfVelocity(omega)) + (MathNet.Numerics.Precision.MachineEpsilon * Math.Abs(Offset));

    /// <summary>
    /// How fast errors of this size in ω and v spoil a field, as a share of its height. The passes to a steady state may share them.
    /// </summary>
    public double OfFieldPerTime(double omega) => FieldPerPhase * Relative * Math.Max(Math.Abs(omega - Offset), Typed);

    /// <summary>These limits, with errors of at least the floor.</summary>
    public Limits Under(Limits limits)
    {
        double speed = (FeelsRadiation ? PushOfEchoes : 1) * OfVelocity(limits.Omega);
        double shift = Root(limits.Omega) is > 0 and var root ? Relative / root : 0;
        var least = new Limits(0, OfOmega(limits.Omega), default, new(speed, speed, speed), default, 0)
        {
            ShiftError = Accumulation * new SpaceVector(shift, shift, shift),

            // The phase includes the carrier's over the shift.
            PhaseError = Accumulation * (Relative + (limits.Velocity.Length() * shift / 2)),
        };
        return limits.WithErrors(least, Math.Max);
    }

    private double OfVelocity(double omega) => Relative * Math.Max(Root(omega), Math.Sqrt(Typed));

    private double Root(double omega) => Math.Sqrt(Math.Abs(omega - Offset));
}
