using System.Collections.Concurrent;
using static NlsSweep.Physics.Kernels.KernelBuilder;

namespace NlsSweep.Physics.Kernels;

/// <summary>Takes many sums of products over the cells of several arrays, in one pass. Their order depends on the length alone.</summary>
internal sealed unsafe class SumKernel
{
    private static readonly ConcurrentDictionary<string, SumKernel> Written = [];

    private readonly int _lanes;
    private readonly Kernel _kernel;
    private int _sums;

    private SumKernel(string name, int lanes, Terms terms)
    {
        var kernel = new KernelBuilder(name, lanes, typeof(Kernel));
        (Word offset, Word numbers, Word sums) = (kernel.Parameter(1), kernel.Parameter(3), kernel.Parameter(4));
        kernel.Repeat(offset, kernel.Parameter(2), () =>
        {
            terms(array => kernel.LoadFromArray(0, array, offset), place => kernel.Broadcast(numbers[place]), (sum, a, b) =>
            {
                _sums = Math.Max(_sums, sum + 1);
                kernel.Store(sums[sum * lanes], kernel.Load(sums[sum * lanes]).Plus(a, b));
            });
            kernel.Advance(offset, lanes);
        });
        (_lanes, _kernel) = (lanes, kernel.Compile<Kernel>());
    }

    /// <summary>Writes a cell's terms, from its value in each array and the caller's numbers. It adds each to a sum as a product.</summary>
    public delegate void Terms(Func<int, Register> array, Func<int, Register> number, Action<int, Register, Register> add);

    private delegate void Kernel(double[][] arrays, nint firstByte, nint endByte, double* numbers, double* sums);

    /// <summary>The kernel for some terms. All that have the same name must be written alike, and share one.</summary>
    public static SumKernel For(string name, int lanes, Terms terms) =>
        Written.GetOrAdd($"Sum{lanes} {name}", key => new(key, lanes, terms));

    /// <summary>The least number of cells in whole vectors that holds so many.</summary>
    public int Padded(int cells) => (cells + _lanes - 1) & -_lanes;

    /// <summary>Sets the sums over the first cells, and the few more that make them <see cref="Padded"/>.</summary>
    public void Apply(double[][] arrays, int cells, ReadOnlySpan<double> numbers, Span<double> sums)
    {
        foreach (double[] array in arrays)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(array.Length, Padded(cells));
        }

        double* room = stackalloc double[(_sums * _lanes) + 8];
        double* lanes = (double*)(((nint)room + 63) & -64);
        if (cells > 0)
        {
            fixed (double* constants = numbers)
            {
                _kernel(arrays, 0, (nint)cells * sizeof(double), constants, lanes);
            }
        }

        for (int sum = 0; sum < _sums; sum++)
        {
            double total = 0;
            for (int lane = 0; lane < _lanes; lane++)
            {
                total += *lanes++;
            }

            sums[sum] = total;
        }
    }
}
