using MessagePack;
using NlsSweep.Cluster.Telemetry;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The stored form of <see cref="StepCost"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredStepCost(
    [property: Key("Method")] string Method,
    [property: Key("Cells")] long Cells,
    [property: Key("Steps")] long Steps,
    [property: Key("Seconds")] double[] Seconds)
{
    public static StoredStepCost Of(StepCost cost) => new(cost.Method, cost.Cells, cost.Steps, cost.Seconds);

    public StepCost Restore() => new(Method, Cells, Steps, Seconds);
}
