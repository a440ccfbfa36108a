using System.Collections.Concurrent;
using static NlsSweep.Physics.Kernels.KernelBuilder;

namespace NlsSweep.Physics.Kernels;

/// <summary>Applies a function that is made of arithmetic alone to each value of an array, in one pass over memory.</summary>
internal sealed unsafe class MapKernel
{
    private static readonly ConcurrentDictionary<string, MapKernel> Written = [];

    private readonly int _lanes;
    private readonly Kernel _kernel;

    private MapKernel(string name, int lanes, Map map)
    {
        var kernel = new KernelBuilder(name, lanes, typeof(Kernel));
        (Word source, Word target, Word numbers) = (kernel.Parameter(0), kernel.Parameter(2), kernel.Parameter(3));
        kernel.Repeat(source, kernel.Parameter(1), () =>
        {
            kernel.Store(target[0], map(kernel.Load(source[0]), place => kernel.Broadcast(numbers[place])));
            kernel.Advance(source, lanes);
            kernel.Advance(target, lanes);
        });
        (_lanes, _kernel) = (lanes, kernel.Compile<Kernel>());
    }

    /// <summary>Writes the function of an argument. It may ask for the caller's numbers, by their place.</summary>
    public delegate Register Map(Register argument, Func<int, Register> number);

    private delegate void Kernel(double* source, double* end, double* target, double* numbers);

    /// <summary>The kernel for a function. All that have the same name must be written alike, and share one.</summary>
    public static MapKernel For(string name, int lanes, Map map) => Written.GetOrAdd($"Map{lanes} {name}", key => new(key, lanes, map));

    /// <summary>The results may overwrite the arguments.</summary>
    public void Apply(ReadOnlySpan<double> arguments, Span<double> results, ReadOnlySpan<double> numbers)
    {
        int whole = arguments.Length & -_lanes;
        double* rest = stackalloc double[8];
        fixed (double* source = arguments, target = results[..arguments.Length], constants = numbers)
        {
            if (whole > 0)
            {
                _kernel(source, source + whole, target, constants);
            }

            if (whole < arguments.Length)
            {
                arguments[whole..].CopyTo(new Span<double>(rest, _lanes));
                _kernel(rest, rest + _lanes, rest, constants);
                new Span<double>(rest, arguments.Length - whole).CopyTo(results[whole..]);
            }
        }
    }
}
