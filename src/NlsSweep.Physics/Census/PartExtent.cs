using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Census;

/// <summary>The size of a part.</summary>
internal static class PartExtent
{
    /// <summary>Its radius at this many widths. A part that is only foretold may have an ω at which no soliton exists.</summary>
    public static double Extent(this Part part, Equation equation, double widths) =>
        part.IsCertain ? equation.Extent(part.Soliton.Omega, widths) : widths / Math.Sqrt(part.Soliton.Omega);
}
