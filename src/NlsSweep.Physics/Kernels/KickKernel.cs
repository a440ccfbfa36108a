using System.Collections.Concurrent;
using static NlsSweep.Physics.Kernels.KernelBuilder;

namespace NlsSweep.Physics.Kernels;

/// <summary>u ← u·exp(i·time·β(|u|²)) in one pass over memory, for a β that is made of arithmetic alone.</summary>
internal sealed unsafe class KickKernel
{
    // A step's angles are nearly always under 1/4, and far from the soliton under 1e-3. These series are then exact to rounding.
    private const double SmallSquare = 1e-6;
    private const double LargestSquare = 1.0 / 16;

    // This many vectors share each test of their angles. Four would not fit sixteen registers.
    private const int Vectors = 2;

    private static readonly double[] Cosine = [1, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800];
    private static readonly double[] Sine = [-1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800];
    private static readonly ConcurrentDictionary<string, KickKernel> Written = [];

    private readonly int _lanes;
    private readonly Kernel _kernel;
    private readonly AngleKernel _angles;

    private KickKernel(string name, int lanes, Angle angle) =>
        (_lanes, _kernel, _angles) = (lanes, Write(name, lanes, angle), WriteAngles(name, lanes, angle));

    /// <summary>Writes the angle for a density. It may ask for the caller's numbers, by their place.</summary>
    public delegate Register Angle(Register density, Func<int, Register> number);

    /// <summary>Returns the place of the first angle that is too large for it, or else the end.</summary>
    private delegate nint Kernel(double* re, double* im, double* end, double* numbers);

    private delegate void AngleKernel(double* re, double* im, double* angles, double* numbers);

    private int Group => Vectors * _lanes;

    /// <summary>The kernel for an angle. All that have the same name must be written alike, and share one.</summary>
    public static KickKernel For(string name, int lanes, Angle angle) =>
        Written.GetOrAdd($"Kick{lanes} {name}", key => new KickKernel(key, lanes, angle));

    /// <summary>Turns each cell by its angle.</summary>
    public void Apply(Span<double> re, Span<double> im, ReadOnlySpan<double> numbers)
    {
        fixed (double* x = re, y = im[..re.Length], table = numbers)
        {
            for (int cell = 0, whole = re.Length - (re.Length % Group); cell < re.Length; cell += Group)
            {
                cell = cell < whole ? (int)((double*)_kernel(x + cell, y + cell, x + whole, table) - x) : cell;
                if (cell < re.Length)
                {
                    int count = Math.Min(Group, re.Length - cell);
                    TurnByAnyAngle(re.Slice(cell, count), im.Slice(cell, count), table);
                }
            }
        }
    }

    private static Kernel Write(string name, int lanes, Angle angle)
    {
        var kernel = new KernelBuilder(name, lanes, typeof(Kernel));
        (Word re, Word im, Word numbers) = (kernel.Parameter(0), kernel.Parameter(1), kernel.Parameter(3));
        kernel.Repeat(re, kernel.Parameter(2), () =>
        {
            var (cells, angles, squares) = (new ComplexRegister[Vectors], new Register[Vectors], new Register[Vectors]);
            for (int vector = 0; vector < Vectors; vector++)
            {
                cells[vector] = new(kernel.Load(re[vector * lanes]), kernel.Load(im[vector * lanes]));
                angles[vector] = angle(cells[vector].SquaredModulus(), place => kernel.Broadcast(numbers[place]));
                squares[vector] = angles[vector] * angles[vector];
            }

            Register sum = squares.Aggregate((a, b) => a + b);
            kernel.IfAllBelow(
                sum, SmallSquare, () => Turn(3, 1), () => kernel.IfAllBelow(sum, LargestSquare, () => Turn(6, 5), () => kernel.Return(re)));
            kernel.Advance(re, Vectors * lanes);
            kernel.Advance(im, Vectors * lanes);

            void Turn(int cosineTerms, int sineTerms)
            {
                for (int vector = 0; vector < Vectors; vector++)
                {
                    Register cosine = Series(squares[vector], Cosine.AsSpan(0, cosineTerms));
                    Register sine = angles[vector].Plus(angles[vector] * squares[vector], Series(squares[vector], Sine.AsSpan(0, sineTerms)));
                    ComplexRegister turned = cells[vector] * new ComplexRegister(cosine, sine);
                    kernel.Store(re[vector * lanes], turned.Re);
                    kernel.Store(im[vector * lanes], turned.Im);
                }
            }
        });
        kernel.Return(re);
        return kernel.Compile<Kernel>();
    }

    private static AngleKernel WriteAngles(string name, int lanes, Angle angle)
    {
        var kernel = new KernelBuilder($"Angles of {name}", lanes, typeof(AngleKernel));
        (Word re, Word im, Word angles, Word numbers) = (kernel.Parameter(0), kernel.Parameter(1), kernel.Parameter(2), kernel.Parameter(3));
        for (int cell = 0; cell < Vectors * lanes; cell += lanes)
        {
            Register density = new ComplexRegister(kernel.Load(re[cell]), kernel.Load(im[cell])).SquaredModulus();
            kernel.Store(angles[cell], angle(density, place => kernel.Broadcast(numbers[place])));
        }

        return kernel.Compile<AngleKernel>();
    }

    private static Register Series(Register x, ReadOnlySpan<double> coefficients)
    {
        Register sum = x.Builder.Constant(coefficients[^1]);
        for (int power = coefficients.Length - 2; power >= 0; power--)
        {
            sum = x.Builder.Constant(coefficients[power]).Plus(x, sum);
        }

        return sum;
    }

    /// <summary>Takes at most one group of cells.</summary>
    private void TurnByAnyAngle(Span<double> re, Span<double> im, double* numbers)
    {
        double* room = stackalloc double[3 * Group];
        re.CopyTo(new Span<double>(room, Group));
        im.CopyTo(new Span<double>(room + Group, Group));
        _angles(room, room + Group, room + (2 * Group), numbers);
        Pointwise.Rotate(re, im, 1, new ReadOnlySpan<double>(room + (2 * Group), Group));
    }
}
