namespace NlsSweep.Physics.Problems;

/// <summary>The names that a problem's formulas may use.</summary>
internal static class Variables
{
    /// <summary>ρ = |u|², in β.</summary>
    public const string Density = "rho";

    /// <summary>The soliton's profile φ at ω₀, in r0.</summary>
    public const string Profile = "phi";

    /// <summary>The coordinates measured from the soliton, in r0.</summary>
    public static IReadOnlyList<string> Coordinates(int dimension) =>
        dimension == 1 ? ["y"] : [.. Enumerable.Range(1, dimension).Select(axis => $"y{axis}")];
}
