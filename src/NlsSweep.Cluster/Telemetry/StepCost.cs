namespace NlsSweep.Cluster.Telemetry;

/// <summary>What some steps of one kind cost.</summary>
/// <param name="Method">split or sifp.</param>
/// <param name="Cells">The grid's cells, rounded up to a power of two.</param>
/// <param name="Steps">How many steps.</param>
/// <param name="Seconds">Their time in each <see cref="Physics.Costs.Phase"/>.</param>
[GenerateSerializer, Immutable]
internal sealed record StepCost(string Method, long Cells, long Steps, double[] Seconds)
{
    /// <summary>The sums for each method and size.</summary>
    public static StepCost[] Sum(IEnumerable<StepCost> costs) =>
    [
        .. from cost in costs
           group cost by (cost.Method, cost.Cells) into kind
           orderby kind.Key
           select kind.Aggregate((a, b) => a with { Steps = a.Steps + b.Steps, Seconds = [.. a.Seconds.Zip(b.Seconds, (x, y) => x + y)] }),
    ];
}
