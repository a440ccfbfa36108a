using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Telemetry;

namespace NlsSweep.Cluster.Coordination;

/// <summary>All that a silo has to say about one sweep. Simulations are named by their problems' keys.</summary>
/// <param name="Silo">Who reports.</param>
/// <param name="Number">Rises with each of its reports, so that one which arrives late is known for stale.</param>
/// <param name="Holding">Every simulation that it has been given and has neither committed nor given back.</param>
/// <param name="Committed">Those whose results it has committed since its last answered report.</param>
/// <param name="Notices">What the user should hear.</param>
/// <param name="SpareCapacity">How much more it wants.</param>
/// <param name="Fault">What keeps it from going on with this sweep, if anything does.</param>
[GenerateSerializer, Immutable]
internal sealed record SiloReport(
    SiloAddress Silo,
    long Number,
    Guid[] Holding,
    (Guid Key, OutcomeSummary Summary)[] Committed,
    Notice[] Notices,
    SpareCapacity SpareCapacity,
    string? Fault)
{
    /// <summary>How many slots this sweep has there now.</summary>
    [Id(0)]
    public int Busy { get; init; }

    /// <summary>The steps since its last answered report.</summary>
    [Id(1)]
    public StepCost[] Costs { get; init; } = [];

    /// <summary>The simulations that have been running there for a while. It is null from a silo that does not tell.</summary>
    [Id(2)]
    public RunningPoint[]? Running { get; init; }
}
