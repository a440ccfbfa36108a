using MathNet.Numerics.Statistics;
using NlsSweep.Fixtures;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Benchmarks;

/// <summary>Whether every soliton is found, and what looking for them costs.</summary>
internal static class FinalStates
{
    private const int Pulses = 300;
    private const int Rounds = 7;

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

    /// <summary>The solver's time on two examples, against the program that NLSSWEEP_EARLIER names, such as release 0.1.</summary>
    public static bool BesideEarlier()
    {
        if (Environment.GetEnvironmentVariable("NLSSWEEP_EARLIER") is not { } earlier)
        {
            Console.WriteLine("Set NLSSWEEP_EARLIER to the program to compare with.");
            return false;
        }

        const string Kicked = """
            initial: {r0: a*exp(-y^2 + i*k*y)}
            sweep: {a: {from: 0.02, to: 0.2, count: 32}, k: {from: 0, to: 3, count: 32}}
            """;
        const string Barrier = """
            model: {potential: 8*exp(-4*x^2)}
            initial: {d0: -15}
            solver: {tolerance: 1e-5}
            sweep: {v0: {from: 2, to: 9, step: 0.1}}
            """;
        return (Ratio("The kicked soliton", Kicked) <= 1.03) & (Ratio("The barrier", Barrier) <= 3);

        double Ratio(string name, string sweep)
        {
            double ratio = Enumerable.Range(0, Rounds)
                .Select(_ => WholeSweep.Run(sweep, WholeSweep.Program).Solver / WholeSweep.Run(sweep, earlier).Solver)
                .Median();
            Console.WriteLine($"{name} costs {ratio:F3} times as much");
            return ratio;
        }
    }
}
