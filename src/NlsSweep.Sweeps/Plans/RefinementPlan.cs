namespace NlsSweep.Sweeps.Plans;

/// <summary>What a sweep file asks of refinement.</summary>
/// <param name="Column">The name of the result whose changes draw points, as those of the status do.</param>
/// <param name="Factors">The one or two factors that are refined. Each is one axis, divided to the finest resolution.</param>
/// <param name="Budget">The most points, the first ones included.</param>
/// <param name="Fills">Whether to spend what the jumps leave of the budget on the steepest slopes.</param>
internal sealed record RefinementPlan(string Column, int[] Factors, int? Budget, bool Fills)
{
    public const int MostPoints = 250_000;
    public const double UsualContrast = 0.1;
    public const int UsualBatch = 7;

    /// <summary>The share of the column's range by which it must change across a cell to count as a jump.</summary>
    public double Contrast { get; init; } = UsualContrast;

    /// <summary>A round with fewer points than this cuts its cells further, so that it keeps more slots busy.</summary>
    public int Batch { get; init; } = UsualBatch;
}
