using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Operations that treat each cell of a complex array on its own.</summary>
internal static unsafe class Pointwise
{
    private interface IOperation
    {
        /// <summary>Works on the vector at <paramref name="re"/> and <paramref name="im"/>, which starts at this cell.</summary>
        void Apply<T>(double* re, double* im, nint cell)
            where T : struct, ILanes<T>;
    }

    /// <summary>u ← u · exp(i·scale·|u|²).</summary>
    public static void RotateByDensity(Span<double> re, Span<double> im, double scale) => Run(re, im, new DensityRotation(scale));

    /// <summary>u ← u · exp(i·scale·angles).</summary>
    public static void Rotate(Span<double> re, Span<double> im, double scale, ReadOnlySpan<double> angles)
    {
        fixed (double* table = angles[..re.Length])
        {
            Run(re, im, new Rotation(scale, table));
        }
    }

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

    /// <summary>Stores u·exp(i·angle). A step's angles are nearly always under 1/4, where these series are exact to rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreRotated<T>(double* re, double* im, ComplexLanes<T> u, T angle)
        where T : struct, ILanes<T>
    {
        T square = angle * angle;
        if (T.AllBelow(square, T.Broadcast(1e-6)))
        {
            // Far from the soliton three terms are enough.
            T cos = T.MultiplyAdd(square, T.MultiplyAdd(square, T.Broadcast(1.0 / 24), T.Broadcast(-0.5)), T.Broadcast(1));
            (u * new ComplexLanes<T>(cos, T.MultiplyAdd(square * angle, T.Broadcast(-1.0 / 6), angle))).Store(re, im);
        }
        else if (T.AllBelow(square, T.Broadcast(1.0 / 16)))
        {
            T cos = Series(square, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800);
            T sin = angle * Series(square, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800);
            (u * new ComplexLanes<T>(cos, sin)).Store(re, im);
        }
        else
        {
            RotateFar(re, im, angle);
        }
    }

    /// <summary>Kept out of line, and given no vector to preserve, so that the loop around it spills no register.</summary>
    [MethodImpl(Compile.Alone)]
    private static void RotateFar<T>(double* re, double* im, T angle)
        where T : struct, ILanes<T>
    {
        (T sin, T cos) = T.SinCos(angle);
        (ComplexLanes<T>.Load(re, im) * new ComplexLanes<T>(cos, sin)).Store(re, im);
    }

    /// <summary>1 + c₁x + … + c₅x⁵.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Series<T>(T x, double c1, double c2, double c3, double c4, double c5)
        where T : struct, ILanes<T>
    {
        T sum = T.MultiplyAdd(x, T.Broadcast(c5), T.Broadcast(c4));
        sum = T.MultiplyAdd(x, sum, T.Broadcast(c3));
        sum = T.MultiplyAdd(x, sum, T.Broadcast(c2));
        sum = T.MultiplyAdd(x, sum, T.Broadcast(c1));
        return T.MultiplyAdd(x, sum, T.Broadcast(1));
    }

    private readonly struct DensityRotation(double scale) : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply<T>(double* re, double* im, nint cell)
            where T : struct, ILanes<T>
        {
            var u = ComplexLanes<T>.Load(re, im);
            StoreRotated(re, im, u, T.Broadcast(scale) * u.SquaredModulus());
        }
    }

    private readonly struct Rotation(double scale, double* angles) : IOperation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply<T>(double* re, double* im, nint cell)
            where T : struct, ILanes<T> =>
            StoreRotated(re, im, ComplexLanes<T>.Load(re, im), T.Broadcast(scale) * T.Load(angles + cell));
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
