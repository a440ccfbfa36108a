using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NlsSweep.Physics.Kernels;

/// <summary>The methods that a <see cref="KernelBuilder"/> calls for vectors of one width, by the names that .NET gives them.</summary>
/// <remarks>
/// Where the processor lacks an instruction, a portable method does the same. So any width runs, and is tested, anywhere.
/// </remarks>
internal sealed class VectorInstructions
{
    private const BindingFlags Lookup = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    private static readonly VectorInstructions[] ByWidth =
    [
        new(typeof(double), null, null),
        new(typeof(Vector128<double>), typeof(Vector128), Fma.IsSupported ? typeof(Fma) : null),
        new(typeof(Vector256<double>), typeof(Vector256), Fma.IsSupported ? typeof(Fma) : null),
        new(typeof(Vector512<double>), typeof(Vector512), Avx512F.IsSupported ? typeof(Avx512F) : null),
    ];

    private readonly ConcurrentDictionary<string, MethodInfo> _found = [];
    private readonly Type? _anyProcessor;
    private readonly Type? _x86;

    private VectorInstructions(Type vector, Type? anyProcessor, Type? x86) => (Vector, _anyProcessor, _x86) = (vector, anyProcessor, x86);

    public Type Vector { get; }

    public MethodInfo this[string name] => _found.GetOrAdd(name, Find);

    public static VectorInstructions For(int lanes) => ByWidth[int.Log2(lanes)];

    private MethodInfo Find(string name)
    {
        Type[] operands = name switch
        {
            "Create" => [typeof(double)],
            "Sqrt" => [Vector],
            "MultiplyAdd" or "MultiplyAddNegated" => [Vector, Vector, Vector],
            "Permute2x128" or "Shuffle4x128" => [Vector, Vector, typeof(byte)],
            _ => [Vector, Vector],
        };
        return In(_x86, name) ?? In(typeof(PortableInstructions), name) ?? In(_anyProcessor, name) ?? name switch
        {
            "Add" => In(Vector, "op_Addition")!,
            "Subtract" => In(Vector, "op_Subtraction")!,
            "Multiply" => In(Vector, "op_Multiply")!,
            "Divide" => In(Vector, "op_Division")!,
            _ => _anyProcessor!.GetMethod(name)!.MakeGenericMethod(typeof(double)),
        };

        MethodInfo? In(Type? type, string called) => type?.GetMethod(called, Lookup, operands) is { } method
            && (method.ReturnType == Vector || method.ReturnType == typeof(bool)) ? method : null;
    }
}
