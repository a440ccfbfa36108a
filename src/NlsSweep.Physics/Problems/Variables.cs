namespace NlsSweep.Physics.Problems;

/// <summary>The names that a problem's formulas may use.</summary>
internal static class Variables
{
    /// <summary>ρ = |u|², in β.</summary>
    public const string Density = "rho";

    /// <summary>The soliton's profile φ at ω₀, in r0.</summary>
    public const string Profile = "phi";

    /// <summary>The function that <see cref="InitialState.Samples"/> gives, in r0.</summary>
    public const string Samples = "samples";

    /// <summary>The coordinates measured from the soliton, in r0.</summary>
    public static IReadOnlyList<string> Coordinates(int dimension) => Components("y", dimension);

    /// <summary>The coordinates in the lab, in a potential.</summary>
    public static IReadOnlyList<string> LabCoordinates(int dimension) => Components("x", dimension);

    private static string[] Components(string vector, int dimension) =>
        dimension == 1 ? [vector] : [.. Enumerable.Range(1, dimension).Select(axis => $"{vector}{axis}")];
}
