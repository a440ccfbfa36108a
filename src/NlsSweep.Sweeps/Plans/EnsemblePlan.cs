namespace NlsSweep.Sweeps.Plans;

/// <summary>What a sweep file asks of an ensemble.</summary>
/// <param name="Factors">The factors whose places are the members.</param>
/// <param name="Quantiles">The quantiles wanted, in ascending order.</param>
internal sealed record EnsemblePlan(int[] Factors, double[] Quantiles)
{
    public const int MostMembers = 2_000_000;
}
