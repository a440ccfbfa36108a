namespace NlsSweep.Physics.BoundStates;

/// <summary>The positive radial solutions φ of Δφ + β(φ²)φ = ωφ, for one β and dimension, as ω varies.</summary>
internal abstract class BoundStateFamily
{
    public abstract bool Exists(double omega);

    /// <summary>∫φ².</summary>
    public abstract double Mass(double omega);

    /// <summary>d log(mass) / d log(ω). The soliton is stable where this is positive (Vakhitov and Kolokolov).</summary>
    public abstract double MassExponent(double omega);

    /// <summary>The ω of the bound state whose peak has this density.</summary>
    public abstract double FrequencyOfPeak(double density);

    /// <summary>Fills <paramref name="profile"/> with φ and its derivatives at these distances from the centre.</summary>
    public abstract void Sample(double omega, ReadOnlySpan<double> radii, Profile profile);
}
