namespace NlsSweep.Physics.Evolution;

/// <summary>What an observer asks of the grid, beyond what the soliton itself needs.</summary>
/// <param name="Reach">The half width that must stay undamped. It may keep growing, so the box leaves room beyond it.</param>
/// <param name="Spacing">The widest spacing of the mesh.</param>
/// <param name="View">A half width to keep undamped that does not change during the run.</param>
/// <param name="Hold">
/// A reach that holds other solitons for a time. The window keeps its velocity meanwhile, since a boost would make them faster on the
/// mesh, and the box may be cut down afterwards.
/// </param>
internal readonly record struct GridNeeds(double Reach, double Spacing, double View, double Hold = 0)
{
    public static GridNeeds None { get; } = new(0, double.PositiveInfinity, 0);

    /// <summary>A spacing to refine the mesh to, although the spectral tail does not call for it.</summary>
    public double Refined { get; init; } = double.PositiveInfinity;

    public double Farthest => Math.Max(Reach, Hold);

    public GridNeeds And(GridNeeds other) =>
        new(Math.Max(Reach, other.Reach), Math.Min(Spacing, other.Spacing), Math.Max(View, other.View), Math.Max(Hold, other.Hold))
        {
            Refined = Math.Min(Refined, other.Refined),
        };
}
