using System.Diagnostics;
using MathNet.Numerics.Statistics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Benchmarks;

/// <summary>What a point costs with a delta or a square barrier, against a smooth one.</summary>
internal static class SharpBarriers
{
    private const string Smooth = "8*exp(-4*x^2)";
    private const int Rounds = 7;
    private const double Target = 30;

    public static bool Run() => Meets("6*delta(x)") & Meets("9*(abs(x) < 0.5)");

    private static bool Meets(string potential)
    {
        double ratio = Enumerable.Range(0, Rounds).Select(_ => Seconds(potential) / Seconds(Smooth)).Median();
        Console.WriteLine($"{potential} costs {ratio:F1} times as much as {Smooth}");
        return ratio <= Target;
    }

    private static double Seconds(string potential)
    {
        var clock = Stopwatch.StartNew();
        Simulation.Run(new Problem
        {
            Model = new() { Potential = Formula.Parse(potential) },
            Initial = new() { D0 = new(-12), V0 = new(6) },
            Solver = new() { Tolerance = 1e-4 },
        });
        return clock.Elapsed.TotalSeconds;
    }
}
