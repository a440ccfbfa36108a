using NlsSweep.Fixtures;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Benchmarks;

/// <summary>Whether every soliton is found.</summary>
internal static class FinalStates
{
    private const int Pulses = 300;

    /// <summary>Seeded cubic pulses that split, against the eigenvalues of their initial data.</summary>
    public static bool Count()
    {
        string[] faults =
        [
            .. Enumerable.Range(2000, Pulses).AsParallel().Select(SplittingPulse.Draw)
                .Select(pulse => pulse.Fault(Simulation.Run(pulse.Problem with { Solver = new() { Tolerance = 1e-4 } })))
                .OfType<string>(),
        ];
        Array.ForEach(faults, Console.WriteLine);
        Console.WriteLine($"{Pulses - faults.Length} of {Pulses} have the right number of solitons, each within its errors");
        return faults.Length <= 0.01 * Pulses;
    }
}
