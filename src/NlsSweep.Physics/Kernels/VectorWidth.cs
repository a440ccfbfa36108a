using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NlsSweep.Physics.Kernels;

/// <summary>Which <see cref="ILanes{TSelf}"/> this processor runs best.</summary>
internal static class VectorWidth
{
    public static int Widest =>
        Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? 8
        : Avx2.IsSupported ? 4
        : Vector128.IsHardwareAccelerated ? 2
        : 1;
}
