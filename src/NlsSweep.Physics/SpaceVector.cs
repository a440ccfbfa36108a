namespace NlsSweep.Physics;

/// <summary>A position, velocity or wave vector. Components beyond the problem's dimension are zero.</summary>
/// <param name="X1">The first component.</param>
/// <param name="X2">The second.</param>
/// <param name="X3">The third.</param>
public readonly record struct SpaceVector(double X1, double X2 = 0, double X3 = 0)
{
    /// <summary>A component, counted from zero.</summary>
    public double this[int axis] => axis switch
    {
        0 => X1,
        1 => X2,
        2 => X3,
        _ => throw new ArgumentOutOfRangeException(nameof(axis)),
    };

    /// <summary>The sum.</summary>
    public static SpaceVector operator +(SpaceVector a, SpaceVector b) => new(a.X1 + b.X1, a.X2 + b.X2, a.X3 + b.X3);

    /// <summary>The difference.</summary>
    public static SpaceVector operator -(SpaceVector a, SpaceVector b) => new(a.X1 - b.X1, a.X2 - b.X2, a.X3 - b.X3);

    /// <summary>A multiple.</summary>
    public static SpaceVector operator *(double scale, SpaceVector a) => new(scale * a.X1, scale * a.X2, scale * a.X3);

    /// <summary>The vector with these one to three components.</summary>
    internal static SpaceVector From(ReadOnlySpan<double> components) =>
        new(components[0], components.Length > 1 ? components[1] : 0, components.Length > 2 ? components[2] : 0);

    /// <summary>The vector with a given component along each axis of this many.</summary>
    internal static SpaceVector From(int dimension, Func<int, double> component) =>
        new(component(0), dimension > 1 ? component(1) : 0, dimension > 2 ? component(2) : 0);

    internal double Dot(SpaceVector other) => (X1 * other.X1) + (X2 * other.X2) + (X3 * other.X3);

    internal double Length() => Math.Sqrt(Dot(this));

    /// <summary>The vector of length one in this direction, or zero if it has none.</summary>
    internal SpaceVector Unit() => Length() is > 0 and var length ? new(X1 / length, X2 / length, X3 / length) : default;

    /// <summary>The largest magnitude among the components.</summary>
    internal double Largest() => Math.Max(Math.Abs(X1), Math.Max(Math.Abs(X2), Math.Abs(X3)));

    /// <summary>The shortest vector that differs from this by whole periods along each axis.</summary>
    internal SpaceVector Wrapped(double period) => double.IsFinite(period)
        ? new(Math.IEEERemainder(X1, period), Math.IEEERemainder(X2, period), Math.IEEERemainder(X3, period))
        : this;

    internal SpaceVector Map(Func<double, double> function) => new(function(X1), function(X2), function(X3));
}
