using System.Diagnostics;
using MathNet.Numerics.Statistics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Benchmarks;

/// <summary>One simulation of the paper's example, on one core.</summary>
internal static class SteadyState
{
    // The Zakharov–Shabat eigenvalue's.
    private const double ExactOmega = 1.00123407;

    private static readonly Problem Paper = new()
    {
        Initial = new() { V0 = new(0.5), Gamma0 = 1, R0 = Formula.Parse("0.2*y*exp(-y^2)"), Orthogonalize = true },
    };

    /// <summary>split to its verified steady state, against sifp at the paper's settings to the same time.</summary>
    public static bool BesideSifp()
    {
        Outcome steady = Enumerable.Range(0, 300).Select(_ => Simulation.Run(Paper)).Last();
        Problem sifp =
            Paper with { Solver = new() { Method = Method.Sifp, Until = steady.EndTime, HalfWidth = 64, Points = 1024, Dt = 1e-3 } };
        Outcome slow = Simulation.Run(sifp);
        double ratio =
            Enumerable.Range(0, 3).Select(_ => Seconds(sifp) / Enumerable.Range(0, 21).Select(_ => Seconds(Paper)).Median()).Median();
        (double splitError, double sifpError) = (Math.Abs(steady.Limits!.Omega - ExactOmega), Math.Abs(slow.End!.Omega - ExactOmega));
        Console.WriteLine(
            $"To t = {steady.EndTime}, split is {ratio:F0} times as fast; "
            + $"omega is off by {splitError:0.0e0}, and by sifp {sifpError:0.0e0}");
        return ratio >= 50 && splitError < 1e-6;
    }

    /// <summary>The memory that a simulation on a fixed grid holds, at two lengths of its run.</summary>
    public static bool Memory()
    {
        var simulation = new Simulation(Paper with { Solver = new() { Until = 1e6, HalfWidth = 64, Points = 1024, Dt = 0.05 } });
        long before = GC.GetTotalMemory(forceFullCollection: true);
        (long early, long late) = (HeldAfter(10_000), HeldAfter(500_000));
        Console.WriteLine($"It holds {early / 1000} kB after 10,000 steps, and {late / 1000} kB after {simulation.Steps:N0}");
        return late < 1.1 * early;

        long HeldAfter(int steps)
        {
            while (simulation.Steps < steps)
            {
                simulation.Advance();
            }

            return GC.GetTotalMemory(forceFullCollection: true) - before;
        }
    }

    private static double Seconds(Problem problem)
    {
        long start = Stopwatch.GetTimestamp();
        Simulation.Run(problem);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
