using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using Eight = System.Runtime.Intrinsics.Vector512<double>;
using Four = System.Runtime.Intrinsics.Vector256<double>;
using Two = System.Runtime.Intrinsics.Vector128<double>;

namespace NlsSweep.Physics.Kernels;

/// <summary>What x86's instructions of these names do, for single doubles and for processors that lack them.</summary>
internal static class PortableInstructions
{
    public static double Create(double value) => value;

    public static double Add(double a, double b) => a + b;

    public static double Subtract(double a, double b) => a - b;

    public static double Multiply(double a, double b) => a * b;

    public static double Divide(double a, double b) => a / b;

    public static double Sqrt(double a) => Math.Sqrt(a);

    public static bool GreaterThanAny(double a, double b) => a > b;

    public static double MultiplyAdd(double a, double b, double c) => double.MultiplyAddEstimate(a, b, c);

    public static Two MultiplyAdd(Two a, Two b, Two c) => Vector128.MultiplyAddEstimate(a, b, c);

    public static Four MultiplyAdd(Four a, Four b, Four c) => Vector256.MultiplyAddEstimate(a, b, c);

    public static Eight MultiplyAdd(Eight a, Eight b, Eight c) => Vector512.MultiplyAddEstimate(a, b, c);

    public static double MultiplyAddNegated(double a, double b, double c) => double.MultiplyAddEstimate(-a, b, c);

    public static Two MultiplyAddNegated(Two a, Two b, Two c) => Vector128.MultiplyAddEstimate(-a, b, c);

    public static Four MultiplyAddNegated(Four a, Four b, Four c) => Vector256.MultiplyAddEstimate(-a, b, c);

    public static Eight MultiplyAddNegated(Eight a, Eight b, Eight c) => Vector512.MultiplyAddEstimate(-a, b, c);

    public static Two UnpackLow(Two a, Two b) => AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b) : Vector128.Create(a[0], b[0]);

    public static Four UnpackLow(Four a, Four b) =>
        Vector256.Create(UnpackLow(a.GetLower(), b.GetLower()), UnpackLow(a.GetUpper(), b.GetUpper()));

    public static Eight UnpackLow(Eight a, Eight b) =>
        Vector512.Create(UnpackLow(a.GetLower(), b.GetLower()), UnpackLow(a.GetUpper(), b.GetUpper()));

    public static Two UnpackHigh(Two a, Two b) => AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b) : Vector128.Create(a[1], b[1]);

    public static Four UnpackHigh(Four a, Four b) =>
        Vector256.Create(UnpackHigh(a.GetLower(), b.GetLower()), UnpackHigh(a.GetUpper(), b.GetUpper()));

    public static Eight UnpackHigh(Eight a, Eight b) =>
        Vector512.Create(UnpackHigh(a.GetLower(), b.GetLower()), UnpackHigh(a.GetUpper(), b.GetUpper()));

    public static Four Permute2x128(Four a, Four b, byte control) =>
        Vector256.Create(Pair(Vector512.Create(a, b), control), Pair(Vector512.Create(a, b), control >> 4));

    public static Eight Shuffle4x128(Eight a, Eight b, byte control) => Vector512.Create(
        Vector256.Create(Pair(a, control), Pair(a, control >> 2)), Vector256.Create(Pair(b, control >> 4), Pair(b, control >> 6)));

    /// <summary>The pair of lanes that the last two bits choose.</summary>
    private static Two Pair(Eight lanes, int choice) => Vector128.Create(lanes[2 * (choice & 3)], lanes[(2 * (choice & 3)) + 1]);
}
