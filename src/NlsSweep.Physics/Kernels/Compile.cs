using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>How the JIT is to treat the kernels.</summary>
internal static class Compile
{
    /// <summary>
    /// Optimised at once, and never inlined. Inside a caller, a kernel's own small methods would overrun the JIT's budget for
    /// inlining and stay calls, which makes it five times slower.
    /// </summary>
    public const MethodImplOptions Alone = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
