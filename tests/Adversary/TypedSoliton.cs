using NlsSweep.Physics;

namespace NlsSweep.Adversary;

/// <summary>One entry of a sweep file's <c>initial</c>.</summary>
internal sealed record TypedSoliton(
    string R0 = "0", double Omega0 = 1, SpaceVector V0 = default, SpaceVector D0 = default, double Gamma0 = 0)
{
    /// <summary>The keys that take the place of <c>omega0</c> and <c>r0</c>, such as <c>u0</c>; or null.</summary>
    public string? Start { get; init; }

    public string Text(int dimension) =>
        $"{{{Start ?? $"omega0: {Omega0}, r0: '{R0}'"}, v0: {Vector(V0, dimension)}, d0: {Vector(D0, dimension)}, gamma0: {Gamma0}}}";

    private static string Vector(SpaceVector vector, int dimension) =>
        dimension == 1 ? $"{vector.X1}" : $"[{string.Join(", ", Enumerable.Range(0, dimension).Select(axis => vector[axis]))}]";
}
