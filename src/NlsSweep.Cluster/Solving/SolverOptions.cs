using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Cluster.Solving;

/// <summary>How a silo runs its simulations.</summary>
/// <param name="Slots">How many run at once.</param>
internal sealed record SolverOptions(int Slots)
{
    public static TimeSpan UsualCheckpointInterval { get; } = TimeSpan.FromSeconds(2);

    /// <summary>The most work that a killed process can cost a young simulation. Old and large ones are saved less often.</summary>
    public TimeSpan CheckpointInterval { get; init; } = UsualCheckpointInterval;

    /// <summary>The bytes that its simulations may use together.</summary>
    public double Memory { get; init; } = MemoryNeed.Available;

    /// <summary>Whether other silos share the store, and may die or take over.</summary>
    public bool IsShared { get; init; }

    /// <summary>Whether steps are timed. Only the benchmark of what that costs turns it off.</summary>
    public bool TimesSteps { get; init; } = true;

    /// <summary>Takes the lines of the silo's log.</summary>
    public Action<string> Log { get; init; } = _ => { };

    /// <summary>Takes the solver's place, so that a benchmark can measure all that surrounds it.</summary>
    public Func<Problem, Outcome>? SubstituteSolver { get; init; }
}
