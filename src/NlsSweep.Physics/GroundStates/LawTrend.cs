using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.GroundStates;

/// <summary>How β changes with the density, over all densities that a wave may have.</summary>
internal sealed class LawTrend
{
    // The densities rise by factors of two from 1e-45 to 1e45.
    private const int Octaves = 150;

    private readonly double[] _densities = [.. Enumerable.Range(-Octaves, (2 * Octaves) + 1).Select(octave => Math.ScaleB(1, octave))];
    private readonly double[] _responses;

    public LawTrend(Nonlinearity law)
    {
        var jets = new Jet[_densities.Length];
        law.Differentiate(_densities, jets);

        // Where β has saturated, its derivative is a difference of rounding errors.
        const double rounding = 1e-13;
        _responses =
            [.. _densities.Zip(jets, (rho, jet) => Math.Abs(rho * jet.First) > rounding * Math.Abs(jet.Value) ? rho * jet.First : 0)];
    }

    public bool Focuses => _responses.Any(response => response > 0);

    public bool Defocuses => _responses.Any(response => response < 0);

    /// <summary>The least density at which ρβ′ reaches a size, or half of the most that it does. A logarithm gives one.</summary>
    public double DensityWhere(double size)
    {
        size = Math.Min(size, _responses.Max(Math.Abs) / 2);
        int found = Array.FindIndex(_responses, response => Math.Abs(response) >= size);
        return found > 0 ? _densities[found] : 1;
    }
}
