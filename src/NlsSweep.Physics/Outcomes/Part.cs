using NlsSweep.Physics.Frames;

namespace NlsSweep.Physics.Outcomes;

/// <summary>A part of a wave that is a soliton or will become one, as a pass saw it at one time.</summary>
/// <param name="Soliton">It, in the launch frame. For what stays in the potential, only the position means anything.</param>
/// <param name="Time">When it was seen.</param>
/// <param name="Mass">Its mass.</param>
/// <param name="Fate">Where it is going, or null while it approaches the potential.</param>
internal sealed record Part(Soliton Soliton, double Time, double Mass, Fate? Fate)
{
    // Paths that lie this many widths apart count as much as a wholly different eigenvalue. They are known less well as time passes.
    private const double WidthsApart = 20;
    private const double WidthsPerTime = 0.1;

    /// <summary>Whether a soliton has been seen there, and not only foretold.</summary>
    public bool IsCertain { get; init; }

    /// <summary>Its limits, if the scattering transform has given them. A finished pass has them in the lab frame.</summary>
    public Limits? Limits { get; init; }

    /// <summary>Its path in the lab frame as it looked then, with errors as large as its own scales. A finished pass has this.</summary>
    public Limits? RoughLimits { get; init; }

    /// <summary>The error of the mass, apart from what follows from that of ω.</summary>
    public double MassError { get; init; }

    /// <summary>d(mass)/dω.</summary>
    public double MassPerOmega { get; init; }

    public bool IsTrapped => Fate == Outcomes.Fate.Trapped;

    public Soliton At(double time) => IsTrapped ? Soliton : Soliton.After(time - Time);

    /// <summary>The distance between the two √ω + iv/2, which cubic collisions keep, as a share of the larger √ω.</summary>
    public static double SpectralDistance(Soliton a, Soliton b) =>
        double.Hypot(Math.Sqrt(a.Omega) - Math.Sqrt(b.Omega), (a.Velocity - b.Velocity).Length() / 2)
        / Math.Sqrt(Math.Max(a.Omega, b.Omega));

    /// <summary>Near zero for two views of one part, and about one or more for different parts.</summary>
    public double Unlikeness(Part other)
    {
        if (IsTrapped || other.IsTrapped)
        {
            return IsTrapped == other.IsTrapped ? 0 : 1 + (Math.Abs(Mass - other.Mass) / (Mass + other.Mass));
        }

        (double time, double omega) = (Math.Min(Time, other.Time), Math.Min(Soliton.Omega, other.Soliton.Omega));
        double widths = (At(time).Position - other.At(time).Position).Length() * Math.Sqrt(omega);
        return SpectralDistance(Soliton, other.Soliton) + (widths / (WidthsApart + (WidthsPerTime * omega * Math.Abs(Time - other.Time))));
    }
}
