using System.Collections.Concurrent;

namespace NlsSweep.Physics.Kernels;

/// <summary>
/// The discrete Fourier transform of one line, in place and without normalisation. The spectrum is left in whatever order
/// the algorithm makes, since a multiplier can be stored in that order as well as in any other.
/// </summary>
internal abstract class LineTransform
{
    private const int MaxSharedPlans = 64;

    private static readonly ConcurrentDictionary<(int Length, int Lanes), LineTransform> SharedPlans = new();

    /// <summary>The mode, from −N/2 to N/2 − 1, at each position of the spectrum.</summary>
    public abstract ReadOnlySpan<int> Modes { get; }

    /// <summary>A transform of any length, on vectors of at most <paramref name="lanes"/> doubles. It serves one thread.</summary>
    public static LineTransform For(int length, int lanes)
    {
        int usable = lanes;
        while (length % (usable * usable) != 0)
        {
            usable /= 2;
        }

        // Padding costs a little over twice the work, so it wins once the direct transform would use under half the lanes.
        bool direct = IsSmooth(length) && (2 * usable >= lanes || length < 32);
        return direct ? Shared(length, usable) : new PaddedTransform(length, Shared(PaddedLength(length), lanes));
    }

    public abstract void Forward(Span<double> re, Span<double> im);

    public abstract void Backward(Span<double> re, Span<double> im);

    /// <summary>A table for <see cref="Prepare"/> to fill and <see cref="Convolve"/> to read.</summary>
    public virtual ComplexField NewMultiplier() => new(Modes.Length);

    /// <summary>Turns a symbol, given at <see cref="Modes"/>, into the table that applies it.</summary>
    public abstract void Prepare(ComplexField symbol, ComplexField multiplier);

    /// <summary>Transforms, multiplies and transforms back, so that a symbol of one changes nothing.</summary>
    public abstract void Convolve(Span<double> re, Span<double> im, ComplexField multiplier);

    /// <summary>Convolves each of the lines that lie one after another.</summary>
    public virtual void ConvolveRows(Span<double> re, Span<double> im, ComplexField multiplier)
    {
        for (int start = 0, length = Modes.Length; start < re.Length; start += length)
        {
            Convolve(re.Slice(start, length), im.Slice(start, length), multiplier);
        }
    }

    protected static int Signed(int frequency, int length) => 2 * frequency < length ? frequency : frequency - length;

    private static LineTransform Shared(int length, int lanes)
    {
        if (SharedPlans.TryGetValue((length, lanes), out LineTransform? plan))
        {
            return plan;
        }

        if (SharedPlans.Count >= MaxSharedPlans)
        {
            SharedPlans.Clear();
        }

        // A plan outlives the simulation that asks for it.
        using FieldPool.Loan none = FieldPool.Lend(null);
        return SharedPlans[(length, lanes)] = new MixedRadixTransform(length, lanes);
    }

    private static int PaddedLength(int length)
    {
        int squares = ((2 * length) + 63) / 64;
        while (!IsSmooth(squares))
        {
            squares++;
        }

        return 64 * squares;
    }

    private static bool IsSmooth(int number)
    {
        foreach (int prime in (ReadOnlySpan<int>)[2, 3, 5])
        {
            while (number % prime == 0)
            {
                number /= prime;
            }
        }

        return number == 1;
    }
}
