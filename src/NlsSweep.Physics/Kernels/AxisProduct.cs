using System.Numerics;
using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Applies a dense matrix that commutes with the mirror image along an axis, to the even and the odd part of each line.</summary>
/// <remarks>
/// It works along the slowest axis and writes that as the fastest, so once it has done every axis they are back in their order. A line's
/// first point is the edge of the box, where the result is zero. Any number of threads may use it at once.
/// </remarks>
internal sealed unsafe class AxisProduct
{
    /// <summary>It takes this many lines at once, which lie in one cache line at each point.</summary>
    public const int Lines = 8;

    // This many sums of two products keep both of a core's multipliers busy, and fit in sixteen registers.
    private const int Sums = 4;

    private readonly int _half;
    private readonly ComplexField _matrices;

    /// <param name="even">The matrix for the even part, from the middle outwards. Its size is a multiple of eight.</param>
    /// <param name="odd">That for the odd part.</param>
    public AxisProduct(Complex[,] even, Complex[,] odd)
    {
        (_half, _matrices) = (even.GetLength(0), new ComplexField(2 * even.Length));
        for (int entry = 0; entry < even.Length; entry++)
        {
            // The parts are taken as plain sums and differences, and so are halved here.
            (int column, int row) = Math.DivRem(entry, _half);
            (_matrices[entry], _matrices[even.Length + entry]) = (even[row, column] / 2, odd[row, column] / 2);
        }
    }

    /// <summary>Does the <see cref="Lines"/> lines from this one on.</summary>
    /// <param name="source">The field.</param>
    /// <param name="line">The first line.</param>
    /// <param name="re">Gets each line's real parts side by side.</param>
    /// <param name="im">The same for the imaginary parts.</param>
    /// <param name="parts">Room for those lines.</param>
    public void Apply(ComplexField source, int line, Span<double> re, Span<double> im, ComplexField parts)
    {
        int points = 2 * _half;
        fixed (double* fromRe = source.Re[line..], fromIm = source.Im[line..], partsRe = parts.Re[..re.Length], partsIm = parts.Im)
        fixed (double* toRe = re[..(Lines * points)], toIm = im[..re.Length], byRe = _matrices.Re, byIm = _matrices.Im)
        {
            var arrays = new Arrays(new(fromRe, fromIm), new(partsRe, partsIm), new(byRe, byIm), new(toRe, toIm));
            switch (VectorWidth.Widest)
            {
                case 8:
                    Apply<Lanes8>(arrays, source.Length / points);
                    break;
                case 4:
                    Apply<Lanes4>(arrays, source.Length / points);
                    break;
                default:
                    Apply<Lanes2>(arrays, source.Length / points);
                    break;
            }
        }

        for (int start = 0; start < re.Length; start += points)
        {
            (re[start], im[start]) = (0, 0);
            re.Slice(start + 1, _half).Reverse();
            im.Slice(start + 1, _half).Reverse();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<T> AddProduct<T>(ComplexLanes<T> sum, ComplexLanes<T> entries, double* re, double* im)
        where T : struct, ILanes<T>
    {
        (T a, T b) = (T.Broadcast(*re), T.Broadcast(*im));
        return new(
            T.MultiplySubtractFrom(entries.Im, b, T.MultiplyAdd(entries.Re, a, sum.Re)),
            T.MultiplyAdd(entries.Re, b, T.MultiplyAdd(entries.Im, a, sum.Im)));
    }

    /// <summary>A vector of a matrix's rows, times one part of <see cref="Sums"/> lines.</summary>
    [MethodImpl(Compile.Alone)]
    private static void Multiply<T>(Cells rows, Cells parts, nint half, double* sums)
        where T : struct, ILanes<T>
    {
        ComplexLanes<T> first = default, second = default, third = default, fourth = default;
        double* re = parts.Re, im = parts.Im, rowsRe = rows.Re, rowsIm = rows.Im;
        for (double* end = re + (half * Lines); re < end; re += Lines, im += Lines, rowsRe += half, rowsIm += half)
        {
            var entries = ComplexLanes<T>.Load(rowsRe, rowsIm);
            first = AddProduct(first, entries, re, im);
            second = AddProduct(second, entries, re + 1, im + 1);
            third = AddProduct(third, entries, re + 2, im + 2);
            fourth = AddProduct(fourth, entries, re + 3, im + 3);
        }

        first.Store(sums, sums + T.Count);
        second.Store(sums + (2 * T.Count), sums + (3 * T.Count));
        third.Store(sums + (4 * T.Count), sums + (5 * T.Count));
        fourth.Store(sums + (6 * T.Count), sums + (7 * T.Count));
    }

    /// <summary>The points before the middle are left in reverse, from the second place on.</summary>
    [MethodImpl(Compile.Alone)]
    private void Apply<T>(Arrays arrays, nint stride)
        where T : struct, ILanes<T>
    {
        (Cells source, Cells parts, Cells matrices, Cells target) = arrays;
        nint half = _half;
        for (nint point = 0; point < half; point++)
        {
            for (nint line = 0; line < Lines; line += T.Count)
            {
                ComplexLanes<T> after = source.Load<T>(((half + point) * stride) + line);
                ComplexLanes<T> before = source.Load<T>(((half - point) * stride) + line);
                parts.Store((point * Lines) + line, after + before);
                parts.Store(((half + point) * Lines) + line, after - before);
            }
        }

        double* evens = stackalloc double[2 * Sums * T.Count];
        double* odds = stackalloc double[2 * Sums * T.Count];
        for (nint row = 0; row < half; row += T.Count)
        {
            for (nint line = 0; line < Lines; line += Sums)
            {
                Multiply<T>(matrices.Skip(row), parts.Skip(line), half, evens);
                Multiply<T>(matrices.Skip((half * half) + row), parts.Skip((half * Lines) + line), half, odds);
                for (nint sum = 0, at = 0; sum < Sums; sum++, at += 2 * T.Count)
                {
                    ComplexLanes<T> even = ComplexLanes<T>.Load(evens + at, evens + at + T.Count);
                    ComplexLanes<T> odd = ComplexLanes<T>.Load(odds + at, odds + at + T.Count);
                    target.Store(((line + sum) * 2 * half) + half + row, even + odd);
                    target.Store(((line + sum) * 2 * half) + 1 + row, even - odd);
                }
            }
        }
    }

    private readonly struct Cells(double* re, double* im)
    {
        public double* Re => re;

        public double* Im => im;

        public Cells Skip(nint cells) => new(re + cells, im + cells);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ComplexLanes<T> Load<T>(nint cell)
            where T : struct, ILanes<T> => ComplexLanes<T>.Load(re + cell, im + cell);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store<T>(nint cell, ComplexLanes<T> value)
            where T : struct, ILanes<T> => value.Store(re + cell, im + cell);
    }

    private readonly record struct Arrays(Cells Source, Cells Parts, Cells Matrices, Cells Target);
}
