using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage.Tests;

/// <summary>Things to store.</summary>
internal static class Samples
{
    public static Problem Kick { get; } = Yaml.Plan("initial: {r0: 0.2*exp(-y^2 + 1.5*i*y)}").Valid().Problem;

    /// <summary>A result with a different value in each part.</summary>
    public static SimulationResult Result { get; } = new(
        new Outcome(Status.Unsettled, "why")
        {
            Limits = new(1, 2, new(3, 4, 5), new(6), new(7), 8),
            EndTime = 9,
            End = new(10, new(11), new(12), new(13), 14, 15),
            EndError = 16,
            Balance = new(17, 18, 19, 20),
            Used = new(21, 22, 23, 24),
            Steps = 25,
            Note = "ω",
        },
        CpuSeconds: 26);

    public static Checkpoint Checkpoint(double cpuSeconds)
    {
        var simulation = new Simulation(Kick);
        simulation.Advance();
        return new Checkpoint(simulation.Save(), cpuSeconds);
    }
}
