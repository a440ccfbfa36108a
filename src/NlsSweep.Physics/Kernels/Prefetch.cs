using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace NlsSweep.Physics.Kernels;

/// <summary>Asks for memory ahead of its use. A pass of an FFT reads in strides, which the processor does not foresee.</summary>
internal static unsafe class Prefetch
{
    private const int CacheLine = 64 / sizeof(double);

    public static void Cells(ReadOnlySpan<double> values)
    {
        fixed (double* start = &MemoryMarshal.GetReference(values))
        {
            for (nint at = 0; Sse.IsSupported && at < values.Length; at += CacheLine)
            {
                Sse.Prefetch1(start + at);
            }
        }
    }
}
