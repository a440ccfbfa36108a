using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Operations that treat each cell of a complex array on its own.</summary>
internal static unsafe class Pointwise
{
    private static readonly RotationKernel ByTable =
        RotationKernel.For("table", VectorWidth.Widest, (_, entry, number) => number(0) * entry());

    private interface IOperation
    {
        /// <summary>Works on the vector at <paramref name="re"/> and <paramref name="im"/>, which starts at this cell.</summary>
        void Apply<T>(double* re, double* im, nint cell)
            where T : struct, ILanes<T>;
    }

    /// <summary>u ← u · exp(i·scale·angles).</summary>
    public static void Rotate(Span<double> re, Span<double> im, double scale, ReadOnlySpan<double> angles) =>
        ByTable.Apply(re, im, [scale], angles[..re.Length]);

    /// <summary>u ← u · factors.</summary>
    public static void Multiply(Span<double> re, Span<double> im, ComplexField factors)
    {
        fixed (double* byRe = factors.Re[..re.Length], byIm = factors.Im)
        {
            Run(re, im, new Product(byRe, byIm));
        }
    }

    /// <summary>density ← |u|².</summary>
    public static void Density(Span<double> re, Span<double> im, Span<double> density)
    {
        fixed (double* target = density[..re.Length])
        {
            Run(re, im, new SquaredModulus(target));
        }
    }

    private static void Run<TOperation>(Span<double> re, Span<double> im, TOperation operation)
        where TOperation : struct, IOperation
    {
        fixed (double* x = re, y = im[..re.Length])
        {
            nint done = VectorWidth.Widest switch
            {
                8 => Loop<Lanes8, TOperation>(x, y, 0, re.Length, operation),
                4 => Loop<Lanes4, TOperation>(x, y, 0, re.Length, operation),
                2 => Loop<Lanes2, TOperation>(x, y, 0, re.Length, operation),
                _ => 0,
            };
            if (done < re.Length)
            {
                Loop<Lanes1, TOperation>(x, y, done, re.Length, operation);
            }
        }
    }

    [MethodImpl(Compile.Alone)]
    private static nint Loop<T, TOperation>(double* re, double* im, nint cell, nint end, TOperation operation)
        where T : struct, ILanes<T>
        where TOperation : struct, IOperation
    {
        for (; cell + T.Count <= end; cell += T.Count)
        {
            operation.Apply<T>(re + cell, im + cell, cell);
        }

        return cell;
    }

    private readonly struct Product(double* byRe, double* byIm) : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply<T>(double* re, double* im, nint cell)
            where T : struct, ILanes<T> =>
            (ComplexLanes<T>.Load(re, im) * ComplexLanes<T>.Load(byRe + cell, byIm + cell)).Store(re, im);
    }

    private readonly struct SquaredModulus(double* target) : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply<T>(double* re, double* im, nint cell)
            where T : struct, ILanes<T> => ComplexLanes<T>.Load(re, im).SquaredModulus().Store(target + cell);
    }
}
