using System.Collections.Concurrent;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.BoundStates;

/// <summary>The positive radial solutions φ of Δφ + β(φ²)φ = ωφ, for one β and dimension, as ω varies.</summary>
internal abstract class BoundStateFamily
{
    private const int MostKept = 64;

    // Every point of a sweep with the same β shares what has been solved.
    private static readonly ConcurrentDictionary<(string Beta, int Dimension), Lazy<BoundStateFamily>> Interpolated = [];
    private static readonly ConcurrentDictionary<(double Exponent, int Dimension), Lazy<BoundState?>> Units = [];

    /// <summary>No soliton exists at or above this ω.</summary>
    public virtual double Ceiling => double.PositiveInfinity;

    /// <summary>The relative error of <see cref="Mass"/>.</summary>
    public virtual double MassAccuracy => 1e-9;

    /// <summary>Whether β has no soliton at any ω.</summary>
    public virtual bool IsEmpty => false;

    public static BoundStateFamily For(Formula beta, Nonlinearity nonlinearity, int dimension) => nonlinearity switch
    {
        LogarithmicLaw law => new GaussonFamily(law, dimension),
        PowerLaw law when dimension == 1 => new SechFamily(law),
        PowerLaw law => new ScaledFamily(law, Kept(Units, (law.Exponent, dimension), () => Unit(law.Exponent, dimension))),
        _ => Kept(Interpolated, (beta.ToString(), dimension), () => new InterpolatedFamily(nonlinearity, dimension)),
    };

    public abstract bool Exists(double omega);

    /// <summary>∫φ².</summary>
    public abstract double Mass(double omega);

    /// <summary>d log(mass) / d log(ω). The soliton is stable where this is positive (Vakhitov and Kolokolov).</summary>
    public abstract double MassExponent(double omega);

    /// <summary>How much further out the soliton's tail begins than a sech's does, as when it has a flat top.</summary>
    public abstract double Plateau(double omega);

    /// <summary>The ω of the bound state whose peak has this density.</summary>
    public abstract double FrequencyOfPeak(double density);

    /// <summary>Fills <paramref name="profile"/> with φ and its derivatives at these distances from the centre.</summary>
    public abstract void Sample(double omega, ReadOnlySpan<double> radii, Profile profile);

    /// <summary>Pohozaev's identity leaves no soliton once m·(d − 2) reaches 2.</summary>
    private static BoundState? Unit(double exponent, int dimension)
    {
        var solver = new BoundStateSolver(new PowerLaw(1, exponent), dimension);
        return exponent > 0 && exponent * (dimension - 2) < 2 && solver.FromScratch(1) is { } found ? solver.Polish(found) : null;
    }

    private static TValue Kept<TKey, TValue>(ConcurrentDictionary<TKey, Lazy<TValue>> kept, TKey key, Func<TValue> make)
        where TKey : notnull
    {
        if (!kept.ContainsKey(key) && kept.Count >= MostKept)
        {
            kept.Clear();
        }

        return kept.GetOrAdd(key, _ => new Lazy<TValue>(make)).Value;
    }
}
