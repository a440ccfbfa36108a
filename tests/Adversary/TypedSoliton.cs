using NlsSweep.Physics;

namespace NlsSweep.Adversary;

/// <summary>One entry of a sweep file's <c>initial</c>.</summary>
internal sealed record TypedSoliton(
    string R0 = "0", double Omega0 = 1, SpaceVector V0 = default, SpaceVector D0 = default, double Gamma0 = 0)
{
    public string Text(int dimension) =>
        $"{{omega0: {Omega0}, v0: {Vector(V0, dimension)}, d0: {Vector(D0, dimension)}, gamma0: {Gamma0}, r0: '{R0}'}}";

    private static string Vector(SpaceVector vector, int dimension) => dimension == 1 ? $"{vector.X1}" : $"[{vector.X1}, {vector.X2}]";
}
