namespace NlsSweep.Physics.Kernels;

/// <summary>One double, for the ends of arrays and for sizes that no vector divides.</summary>
internal readonly unsafe struct Lanes1(double value) : ILanes<Lanes1>
{
    private readonly double _value = value;

    public static int Count => 1;

    public static Lanes1 operator +(Lanes1 a, Lanes1 b) => new(a._value + b._value);

    public static Lanes1 operator -(Lanes1 a, Lanes1 b) => new(a._value - b._value);

    public static Lanes1 operator *(Lanes1 a, Lanes1 b) => new(a._value * b._value);

    public static Lanes1 Load(double* source) => new(*source);

    public static Lanes1 Broadcast(double value) => new(value);

    public static Lanes1 MultiplyAdd(Lanes1 a, Lanes1 b, Lanes1 c) => (a * b) + c;

    public static Lanes1 MultiplySubtractFrom(Lanes1 a, Lanes1 b, Lanes1 c) => c - (a * b);

    public static bool AllBelow(Lanes1 values, Lanes1 bound) => values._value < bound._value;

    public static (Lanes1 Sin, Lanes1 Cos) SinCos(Lanes1 angle) => (new(Math.Sin(angle._value)), new(Math.Cos(angle._value)));

    public static void Transpose(double* source, nint sourceStride, double* target, nint targetStride) => *target = *source;

    public void Store(double* target) => *target = _value;

    public double Sum() => _value;
}
