namespace NlsSweep.Physics.BoundStates;

/// <summary>Stands in for the bound states of a β that has none. It takes its scales from the initial wave.</summary>
/// <param name="frequency">One over that wave's width squared.</param>
/// <param name="peakDensity">Its largest |u|².</param>
/// <param name="dimension">The dimension.</param>
internal sealed class EmptyFamily(double frequency, double peakDensity, int dimension) : BoundStateFamily
{
    public override bool IsEmpty => true;

    public override bool Exists(double omega) => false;

    public override double Mass(double omega) => peakDensity * Math.Pow(2 / Math.Sqrt(frequency), dimension);

    public override double MassExponent(double omega) => 1;

    public override double Plateau(double omega) => 0;

    /// <summary>One over the width squared of a wave that has spread until its peak is this low.</summary>
    public override double FrequencyOfPeak(double density) => frequency * Math.Pow(density / peakDensity, 2.0 / dimension);

    public override void Sample(double omega, ReadOnlySpan<double> radii, Profile profile) => profile.Phi.AsSpan(0, radii.Length).Clear();
}
