namespace NlsSweep.Physics.Methods;

/// <summary>The steps between two looks at the wave.</summary>
/// <param name="Start">The time before the first.</param>
/// <param name="End">The time after the last. If a time had to be met, it is that time exactly.</param>
/// <param name="Dt">The length of each.</param>
/// <param name="Steps">Their number.</param>
internal readonly record struct Stride(double Start, double End, double Dt, int Steps)
{
    public double Duration => Dt * Steps;
}
