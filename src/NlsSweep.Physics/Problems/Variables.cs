namespace NlsSweep.Physics.Problems;

/// <summary>The names that a problem's formulas may use.</summary>
internal static class Variables
{
    /// <summary>ρ = |u|², in β.</summary>
    public const string Density = "rho";

    /// <summary>The time, in any term of the equation.</summary>
    public const string Time = "t";

    /// <summary>The soliton's profile φ at ω₀, in r0.</summary>
    public const string Profile = "phi";

    /// <summary>The function that <see cref="InitialState.Samples"/> gives, in r0.</summary>
    public const string Samples = "samples";

    /// <summary>The coordinates measured from the soliton, in r0.</summary>
    public static IReadOnlyList<string> Coordinates(int dimension) => Components("y", dimension);

    /// <summary>The coordinates in the lab, in the equation and in u0.</summary>
    public static IReadOnlyList<string> LabCoordinates(int dimension) => Components("x", dimension);

    /// <summary>Those of every dimension.</summary>
    public static IReadOnlyList<string> AnyLabCoordinate { get; } = ["x", "x1", "x2", "x3"];

    public static IReadOnlyList<string> OfPotential(int dimension) => [.. LabCoordinates(dimension), Time];

    /// <summary>Those of β and of the loss.</summary>
    public static IReadOnlyList<string> OfLaw(int dimension) => [Density, .. OfPotential(dimension)];

    public static IReadOnlyList<string> OfRadiation(int dimension) => [.. Coordinates(dimension), Profile, Samples];

    public static IReadOnlyList<string> OfField(int dimension) => [.. LabCoordinates(dimension), .. Coordinates(dimension), Samples];

    private static string[] Components(string vector, int dimension) =>
        dimension == 1 ? [vector] : [.. Enumerable.Range(1, dimension).Select(axis => $"{vector}{axis}")];
}
