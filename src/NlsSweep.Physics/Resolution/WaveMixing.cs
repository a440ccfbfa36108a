using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Resolution;

/// <summary>The mesh that a wave needs if its parts have very different wave numbers, as two solitons in a fast collision do.</summary>
/// <remarks>
/// While parts at k₁ and k₂ overlap, the nonlinearity drives a wave at 2k₁ − k₂. That is faint, because it is far from resonance. But a
/// mesh that holds only the parts folds it back next to one of them, where it grows and is no part of the spectral tail.
/// </remarks>
internal static class WaveMixing
{
    // The parts reach as far as the wave numbers beyond which this share of the mass lies on each side.
    private const double Share = 0.03;

    // A wave up to this many times the mesh's highest wave number is folded into its top fifth, where the spectral tail shows it.
    private const double Folded = 1.2;

    // A field would keep what was folded until the tail showed it, so there the wave must lie below the top fifth.
    private const double Held = 0.8;

    /// <summary>The widest spacing that does not hide a wave of this wave number.</summary>
    public static double Spacing(double waveNumber, MeshRequirement mesh) =>
        (mesh == MeshRequirement.Fields ? Held : Folded) * Math.PI / waveNumber;

    /// <summary>The highest wave number that the parts drive. It is zero for a wave of one part.</summary>
    /// <param name="fourier">The transform.</param>
    /// <param name="spectrum">The power at each mode along one axis.</param>
    /// <param name="variance">The variance of k along it. That of one soliton is well below the rate.</param>
    /// <param name="rate">The strength of the nonlinear term.</param>
    public static double WaveNumber(Fourier fourier, double[] spectrum, double variance, double rate)
    {
        Grid grid = fourier.Grid;
        if (grid.IsRadial || !(rate > 0 && variance > rate))
        {
            return 0;
        }

        (var upTo, int half) = (new double[grid.Points], grid.Points / 2);
        for (int place = 0; place < spectrum.Length; place++)
        {
            upTo[grid.Wrap(fourier.Modes[place] + half)] = spectrum[place];
        }

        for (int mode = 1; mode < upTo.Length; mode++)
        {
            upTo[mode] += upTo[mode - 1];
        }

        (int low, int high) = (ModeAt(Share), ModeAt(1 - Share));
        return Math.Max(Math.Abs((2 * high) - low), Math.Abs((2 * low) - high)) * Math.PI / grid.HalfWidth;

        int ModeAt(double share) => (Array.BinarySearch(upTo, share * upTo[^1]) is var found && found < 0 ? ~found : found) - half;
    }
}
