using System.Collections.Concurrent;
using static NlsSweep.Physics.Kernels.KernelBuilder;

namespace NlsSweep.Physics.Kernels;

/// <summary>u ← u·exp(i·angle) in one pass over memory, for an angle that follows from |u|² and a table by arithmetic alone.</summary>
internal sealed unsafe class RotationKernel
{
    // This many vectors share each test of their angles. Four would not fit sixteen registers.
    private const int Vectors = 2;

    // Far from the soliton a step's angles are small, and on it nearly always moderate.
    private static readonly (double Largest, Func<Register[], ComplexRegister[]> Phasors)[] Ranges =
    [
        (Phasor.Tiny, Phasor.OfTiny), (Phasor.Small, Phasor.OfSmall), (Phasor.Moderate, Phasor.OfModerate), (Phasor.Large, Phasor.OfLarge),
    ];

    private static readonly ConcurrentDictionary<string, RotationKernel> Written = [];

    private readonly string _name;
    private readonly int _lanes;
    private readonly Angle _angle;
    private readonly Kernel _rotate;
    private Kernel? _storeAngles;

    private RotationKernel(string name, int lanes, Angle angle)
    {
        (_name, _lanes, _angle) = (name, lanes, angle);
        _rotate = Write(onlyAngles: false);
    }

    /// <summary>
    /// Writes the angle for a cell's density. It may ask for the cell's entry in the table, and for the caller's numbers.
    /// </summary>
    public delegate Register Angle(Register density, Func<Register> entry, Func<int, Register> number);

    /// <summary>Returns the place of the first angle that is too large for it, or else the end.</summary>
    private delegate nint Kernel(double* re, double* im, double* end, double* table, double* numbers);

    private int Group => Vectors * _lanes;

    /// <summary>The kernel for an angle. All that have the same name must be written alike, and share one.</summary>
    public static RotationKernel For(string name, int lanes, Angle angle) =>
        Written.GetOrAdd($"Rotate{lanes} {name}", key => new RotationKernel(key, lanes, angle));

    /// <summary>Turns each cell by its angle. The table is empty if the angle does not ask for it.</summary>
    public void Apply(Span<double> re, Span<double> im, ReadOnlySpan<double> numbers, ReadOnlySpan<double> table = default)
    {
        int whole = re.Length & -Group;
        fixed (double* x = re, y = im[..re.Length], entries = table.IsEmpty ? re : table[..re.Length], constants = numbers)
        {
            for (int cell = 0; cell < re.Length; cell += Group)
            {
                cell = cell < whole ? (int)((double*)_rotate(x + cell, y + cell, x + whole, entries + cell, constants) - x) : cell;
                if (cell < re.Length)
                {
                    RotateAside(x + cell, y + cell, Math.Min(Group, re.Length - cell), entries + cell, constants);
                }
            }
        }
    }

    /// <summary>Turns the few cells at the end, or a group with a huge angle, in a padded copy.</summary>
    private void RotateAside(double* re, double* im, int count, double* table, double* numbers)
    {
        double* x = stackalloc double[3 * Group];
        double* y = x + Group, entries = y + Group;
        for (int cell = 0; cell < Group; cell++)
        {
            int from = Math.Min(cell, count - 1);
            (x[cell], y[cell], entries[cell]) = (re[from], im[from], table[from]);
        }

        if ((double*)_rotate(x, y, y, entries, numbers) == x)
        {
            (_storeAngles ??= Write(onlyAngles: true))(x, y, y, entries, numbers);
            for (int cell = 0; cell < count; cell++)
            {
                (double sin, double cos) = Math.SinCos(entries[cell]);
                (x[cell], y[cell]) = ((x[cell] * cos) - (y[cell] * sin), (x[cell] * sin) + (y[cell] * cos));
            }
        }

        for (int cell = 0; cell < count; cell++)
        {
            (re[cell], im[cell]) = (x[cell], y[cell]);
        }
    }

    /// <summary>Writes the rotation, or a kernel that only puts the angles in the table's place.</summary>
    private Kernel Write(bool onlyAngles)
    {
        var kernel = new KernelBuilder(_name, _lanes, typeof(Kernel));
        (Word re, Word im, Word table, Word numbers) = (kernel.Parameter(0), kernel.Parameter(1), kernel.Parameter(3), kernel.Parameter(4));
        var (cells, angles) = (new ComplexRegister[Vectors], new Register[Vectors]);
        kernel.Repeat(re, kernel.Parameter(2), () =>
        {
            for (int vector = 0; vector < Vectors; vector++)
            {
                int cell = vector * _lanes;
                cells[vector] = new(kernel.Load(re[cell]), kernel.Load(im[cell]));
                angles[vector] =
                    _angle(cells[vector].SquaredModulus(), () => kernel.Load(table[cell]), at => kernel.Broadcast(numbers[at]));
                if (onlyAngles)
                {
                    kernel.Store(table[cell], angles[vector]);
                }
            }

            if (!onlyAngles)
            {
                RotateWithin(0, (angles[0] * angles[0]) + (angles[1] * angles[1]));
            }

            kernel.Advance(re, Group);
            kernel.Advance(im, Group);
            kernel.Advance(table, Group);
        });
        kernel.Return(re);
        return kernel.Compile<Kernel>();

        void RotateWithin(int range, Register squares) => kernel.IfWithin(
            squares,
            Ranges[range].Largest * Ranges[range].Largest,
            () => Rotate(Ranges[range].Phasors(angles)),
            range + 1 < Ranges.Length ? () => RotateWithin(range + 1, squares) : () => kernel.Return(re));

        void Rotate(ComplexRegister[] phasors)
        {
            for (int vector = 0; vector < Vectors; vector++)
            {
                ComplexRegister turned = cells[vector] * phasors[vector];
                kernel.Store(re[vector * _lanes], turned.Re);
                kernel.Store(im[vector * _lanes], turned.Im);
            }
        }
    }
}
