using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Applies a multiplier along an axis whose lines lie side by side in memory. It serves one thread.</summary>
/// <remarks>
/// Each lane of a vector takes its own line, so nothing is ever transposed. A few vectors' worth of lines are copied together first,
/// because rows that lie a power of two apart would compete for the same cache sets.
/// </remarks>
internal abstract class ColumnTransform
{
    /// <summary>The transform that takes this line's multipliers, or null if there is none for its length.</summary>
    public static ColumnTransform? For(LineTransform line, int lanes) => lanes switch
    {
        _ when line is PaddedTransform || line.Modes.Length % lanes != 0 => null,
        8 => new Of<Lanes8>(line.Modes.ToArray()),
        4 => new Of<Lanes4>(line.Modes.ToArray()),
        2 => new Of<Lanes2>(line.Modes.ToArray()),
        _ => null,
    };

    /// <summary>Convolves each column of a matrix that has a row for each point of the line.</summary>
    public abstract void Convolve(Span<double> re, Span<double> im, ComplexField multiplier);

    private sealed unsafe class Of<T> : ColumnTransform
        where T : struct, ILanes<T>
    {
        private const int ColumnsAtOnce = 32;

        private readonly FftPass[] _passes;
        private readonly int[] _places;
        private readonly ComplexField _block;
        private readonly nint _pitch;

        public Of(int[] modes)
        {
            (_passes, int[] frequencies) = FftPass.Plan<T>(modes.Length);
            _places = Array.ConvertAll(frequencies, frequency => Array.FindIndex(modes, mode => (mode - frequency) % modes.Length == 0));
            _pitch = (modes.Length * T.Count) + 8;
            _block = new ComplexField((int)_pitch * ColumnsAtOnce / T.Count);
        }

        public override void Convolve(Span<double> re, Span<double> im, ComplexField multiplier)
        {
            (int stride, int length) = (re.Length / _places.Length, _places.Length * T.Count);
            fixed (double* x = re, y = im[..re.Length], blockRe = _block.Re, blockIm = _block.Im)
            fixed (double* byRe = multiplier.Re, byIm = multiplier.Im)
            {
                for (int first = 0; first < stride; first += ColumnsAtOnce)
                {
                    int vectors = Math.Min(ColumnsAtOnce, stride - first) / T.Count;
                    Copy(x + first, stride, T.Count, blockRe, T.Count, _pitch, vectors);
                    Copy(y + first, stride, T.Count, blockIm, T.Count, _pitch, vectors);
                    for (nint at = 0; at < vectors * _pitch; at += _pitch)
                    {
                        foreach (FftPass pass in _passes)
                        {
                            pass.Forward(blockRe + at, blockIm + at, length);
                        }

                        Multiply(blockRe + at, blockIm + at, byRe, byIm);
                        for (int pass = _passes.Length - 1; pass >= 0; pass--)
                        {
                            _passes[pass].Backward(blockRe + at, blockIm + at, length);
                        }
                    }

                    Copy(blockRe, T.Count, _pitch, x + first, stride, T.Count, vectors);
                    Copy(blockIm, T.Count, _pitch, y + first, stride, T.Count, vectors);
                }
            }
        }

        [MethodImpl(Compile.Alone)]
        private void Copy(
            double* source, nint sourceRow, nint sourceVector, double* target, nint targetRow, nint targetVector, nint vectors)
        {
            for (nint rows = _places.Length; rows > 0; rows--, source += sourceRow, target += targetRow)
            {
                for (nint vector = 0; vector < vectors; vector++)
                {
                    T.Load(source + (vector * sourceVector)).Store(target + (vector * targetVector));
                }
            }
        }

        [MethodImpl(Compile.Alone)]
        private void Multiply(double* re, double* im, double* byRe, double* byIm)
        {
            foreach (int place in _places)
            {
                (ComplexLanes<T>.Load(re, im) * new ComplexLanes<T>(T.Broadcast(byRe[place]), T.Broadcast(byIm[place]))).Store(re, im);
                re += T.Count;
                im += T.Count;
            }
        }
    }
}
