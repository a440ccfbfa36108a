namespace NlsSweep.Sweeps.Plans;

/// <summary>One axis, or several of one length that advance together. A sweep is the product of its factors.</summary>
internal sealed record Factor(params IReadOnlyList<Axis> Axes)
{
    public int Count => Axes[0].Count;
}
