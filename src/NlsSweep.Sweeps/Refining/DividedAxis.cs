using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Refining;

/// <summary>An axis with each gap cut into equal parts, a power of two of them. Refinement picks its points from these.</summary>
internal sealed class DividedAxis(Axis coarse, int parts) : Axis(coarse.Name, ((coarse.Count - 1) * parts) + 1)
{
    public int Parts => parts;

    public override bool IsLogarithmic => coarse.IsLogarithmic;

    /// <summary>The axis cut finely enough, or null if that takes too many parts.</summary>
    /// <param name="coarse">The axis.</param>
    /// <param name="resolution">The widest part wanted, which on a logarithmic scale is relative; or null to leave that to a
    /// budget.</param>
    /// <param name="axes">How many axes are refined.</param>
    public static DividedAxis? Of(Axis coarse, double? resolution, int axes)
    {
        double widest = Enumerable.Range(1, coarse.Count - 1)
            .Max(j => Math.Abs(coarse.IsLogarithmic ? Math.Log(coarse[j] / coarse[j - 1]) : coarse[j] - coarse[j - 1]));
        double wanted = widest / resolution ?? (axes == 1 ? 1 << 16 : 1 << 10) / (coarse.Count - 1.0);
        double parts = Math.Pow(2, Math.Max(resolution is null ? 2 : 0, Math.Ceiling(Math.Log2(wanted) - 1e-9)));
        return parts * coarse.Count <= SweepPlan.MaxPoints ? new DividedAxis(coarse, (int)parts) : null;
    }

    protected override double ValueAt(int index) => Math.DivRem(index, parts) is var (gap, part) && part > 0
        ? Between(coarse[gap], coarse[gap + 1], (double)part / parts, IsLogarithmic)
        : coarse[index / parts];
}
