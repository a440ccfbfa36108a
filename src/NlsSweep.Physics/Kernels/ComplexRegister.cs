namespace NlsSweep.Physics.Kernels;

/// <summary>A vector of complex numbers, in a kernel that a <see cref="KernelBuilder"/> is writing.</summary>
internal readonly record struct ComplexRegister(Register Re, Register Im)
{
    /// <summary>The parts exchanged, which costs nothing. A transform between two of these is the inverse transform.</summary>
    public ComplexRegister Swapped => new(Im, Re);

    public static ComplexRegister operator +(ComplexRegister a, ComplexRegister b) => new(a.Re + b.Re, a.Im + b.Im);

    public static ComplexRegister operator -(ComplexRegister a, ComplexRegister b) => new(a.Re - b.Re, a.Im - b.Im);

    public static ComplexRegister operator *(double scale, ComplexRegister a) => new(scale * a.Re, scale * a.Im);

    public static ComplexRegister operator *(ComplexRegister a, ComplexRegister b)
    {
        // With both products first, the JIT adds to each in its own register and copies none.
        (Register re, Register im) = (a.Re * b.Re, a.Re * b.Im);
        return new(re.Minus(b.Im, a.Im), im.Plus(b.Re, a.Im));
    }

    /// <summary>this + i·other.</summary>
    public ComplexRegister PlusI(ComplexRegister other) => new(Re - other.Im, Im + other.Re);

    /// <summary>this − i·other.</summary>
    public ComplexRegister MinusI(ComplexRegister other) => new(Re + other.Im, Im - other.Re);

    /// <summary>this + scale·other.</summary>
    public ComplexRegister Plus(double scale, ComplexRegister other) =>
        new(Re.Plus(Re.Builder.Constant(scale), other.Re), Im.Plus(Re.Builder.Constant(scale), other.Im));

    /// <summary>this + i·scale·other.</summary>
    public ComplexRegister PlusI(double scale, ComplexRegister other) =>
        new(Re.Minus(Re.Builder.Constant(scale), other.Im), Im.Plus(Re.Builder.Constant(scale), other.Re));

    public Register SquaredModulus() => (Im * Im).Plus(Re, Re);

    /// <summary>Transposes a square of as many vectors as each has lanes.</summary>
    public static ComplexRegister[] Transpose(ComplexRegister[] rows)
    {
        Register[] re = Register.Transpose(Array.ConvertAll(rows, row => row.Re));
        Register[] im = Register.Transpose(Array.ConvertAll(rows, row => row.Im));
        var columns = new ComplexRegister[rows.Length];
        for (int column = 0; column < columns.Length; column++)
        {
            columns[column] = new(re[column], im[column]);
        }

        return columns;
    }
}
