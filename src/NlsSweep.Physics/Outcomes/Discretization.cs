namespace NlsSweep.Physics.Outcomes;

/// <summary>The box, the number of points along each axis and the step at the end of the reported run.</summary>
/// <param name="HalfWidth">Half the side of the box.</param>
/// <param name="Points">The points along each axis.</param>
/// <param name="Dt">The step.</param>
/// <param name="SpectralTail">The largest share of the mass that was ever in the top fifth of the mesh's wave numbers.</param>
public sealed record Discretization(double HalfWidth, int Points, double Dt, double SpectralTail);
