using System.Reflection.Emit;

namespace NlsSweep.Physics.Kernels;

/// <summary>A vector of doubles, in a kernel that a <see cref="KernelBuilder"/> is writing.</summary>
internal readonly record struct Register(KernelBuilder Builder, LocalBuilder Local)
{
    public static Register operator +(Register a, Register b) => a.Builder.Apply("Add", [a, b]);

    public static Register operator -(Register a, Register b) => a.Builder.Apply("Subtract", [a, b]);

    public static Register operator *(Register a, Register b) => a.Builder.Apply("Multiply", [a, b]);

    public static Register operator *(double a, Register b) => b.Builder.Constant(a) * b;

    public static Register operator /(Register a, Register b) => a.Builder.Apply("Divide", [a, b]);

    /// <summary>this + a·b, fused where the hardware can.</summary>
    public Register Plus(Register a, Register b) => Builder.Apply("MultiplyAdd", [a, b, this]);

    /// <summary>this − a·b, fused where the hardware can.</summary>
    public Register Minus(Register a, Register b) => Builder.Apply("MultiplyAddNegated", [a, b, this]);

    public Register Sqrt() => Builder.Apply("Sqrt", [this]);

    /// <summary>Transposes a square of as many vectors as each has lanes.</summary>
    public static Register[] Transpose(Register[] rows)
    {
        // Each round pairs the rows that lie a distance apart, and parts first their lanes, and then their pairs of lanes.
        Register[] result = [.. rows];
        for (int distance = 1; distance < rows.Length; distance *= 2)
        {
            (string even, string odd, byte? evens, byte? odds) = (distance, rows.Length) switch
            {
                (1, _) => ("UnpackLow", "UnpackHigh", default(byte?), default(byte?)),
                (_, 4) => ("Permute2x128", "Permute2x128", (byte)0x20, (byte)0x31),
                _ => ("Shuffle4x128", "Shuffle4x128", (byte)0b10_00_10_00, (byte)0b11_01_11_01),
            };
            for (int row = 0; row < rows.Length; row++)
            {
                if ((row & distance) == 0)
                {
                    Register[] pair = [result[row], result[row + distance]];
                    result[row] = pair[0].Builder.Apply(even, pair, evens);
                    result[row + distance] = pair[0].Builder.Apply(odd, pair, odds);
                }
            }
        }

        return result;
    }
}
