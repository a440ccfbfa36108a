namespace NlsSweep.Physics.GroundStates;

/// <summary>The symmetry that a ground state is known to have, and with it the coordinates of its mesh.</summary>
/// <param name="Centre">The origin of the mesh, in the lab.</param>
/// <param name="Mirrored">For each axis of the lab, whether the state is even along it.</param>
/// <param name="IsRadial">Whether the state depends on the distance from the centre alone.</param>
internal sealed record TrapSymmetry(SpaceVector Centre, bool[] Mirrored, bool IsRadial)
{
    public int Dimension => Mirrored.Length;

    /// <summary>How many axes the mesh has.</summary>
    public int Axes => IsRadial ? 1 : Dimension;

    /// <summary>In how many dimensions an axis of the mesh is a radius. An even function has one, and a whole line none.</summary>
    public int Radial(int axis) => IsRadial ? Dimension : Mirrored[axis] ? 1 : 0;

    public SpaceVector OnMesh(SpaceVector lab)
    {
        SpaceVector y = lab - Centre;
        return IsRadial ? new(y.Length()) : new(Fold(0, y.X1), Fold(1, y.X2), Fold(2, y.X3));
    }

    private double Fold(int axis, double place) => axis < Dimension && Mirrored[axis] ? Math.Abs(place) : place;
}
