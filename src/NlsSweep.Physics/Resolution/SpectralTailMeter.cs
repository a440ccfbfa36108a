using System.Collections.Concurrent;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Resolution;

/// <summary>Measures the share of a wave's mass that a mesh of this many points can barely hold, or cannot.</summary>
/// <remarks>
/// That is the top fifth of its wave numbers, and the harmonics that the soliton makes of any wave in their top half. Those lie
/// beyond the mesh and fold back to where they would pass unseen, so they are estimated from their source.
/// </remarks>
internal sealed class SpectralTailMeter(Fourier fourier, int points)
{
    // The order of the modes follows from the number of points alone, and a run changes its mesh many times.
    private const int MostPointsKept = 4096;
    private static readonly ConcurrentDictionary<(int Points, double Mode), double[]> Masks = [];

    private readonly double[] _inTopFifth = Beyond(fourier, 0.8 * points / 2);
    private readonly double[] _inTopHalf = Beyond(fourier, 0.5 * points / 2);
    private readonly double _maxWaveNumber = (fourier.Grid with { Points = points }).MaxWaveNumber;

    /// <param name="spectrum">The power at each mode along one axis.</param>
    /// <param name="toShare">The factor that turns power into a share of the mass.</param>
    /// <param name="rate">The strength of the nonlinear term.</param>
    public double Read(double[] spectrum, double toShare, double rate)
    {
        double harmonic = 0.5 * toShare * Sums.Dot(spectrum, _inTopHalf) * rate / (_maxWaveNumber * _maxWaveNumber);
        return (toShare * Sums.Dot(spectrum, _inTopFifth)) + (harmonic * harmonic);
    }

    private static double[] Beyond(Fourier fourier, double mode) => fourier.Grid.Points > MostPointsKept || fourier.Grid.IsRadial
        ? Mask(fourier, mode)
        : Masks.GetOrAdd((fourier.Grid.Points, mode), static (key, fourier) => Mask(fourier, key.Mode), fourier);

    private static double[] Mask(Fourier fourier, double mode) =>
        [.. fourier.Modes.ToArray().Select(other => Math.Abs(other) > mode ? 1.0 : 0)];
}
