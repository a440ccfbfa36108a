namespace NlsSweep.Sweeps.Plans;

/// <summary>One stored version of a sweep. An edited file, newer numerics and a recomputation each make another.</summary>
/// <param name="Id">Names it in the store and in the cluster.</param>
/// <param name="Sequence">Rises with each version that its store is given, of whichever sweep.</param>
/// <param name="OldestNumerics">The oldest numerics under which its points are looked for.</param>
/// <param name="Recomputes">Whether it computes again the points that have only a result of older numerics.</param>
internal sealed record SweepVersion(Guid Id, long Sequence, int OldestNumerics, bool Recomputes)
{
    /// <summary>Stands for a plan that was read from a file, and so knows of no older results.</summary>
    public static SweepVersion Unstored { get; } = new(Guid.Empty, 0, int.MaxValue, Recomputes: false);
}
