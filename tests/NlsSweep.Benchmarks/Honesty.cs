using NlsSweep.Fixtures;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Benchmarks;

/// <summary>Holds the reported errors of seeded random problems against their Zakharov–Shabat eigenvalues.</summary>
internal static class Honesty
{
    private const int Seeds = 10;
    private const int ProblemsPerSeed = 50;
    private const double Tolerance = 1e-6;

    public static bool Run()
    {
        (OneSolitonProblems.Case Known, Outcome Outcome)[] all =
        [
            .. Enumerable.Range(100, Seeds).AsParallel()
                .SelectMany(seed => OneSolitonProblems.From(seed).Take(ProblemsPerSeed))
                .Select(known => (known, Simulation.Run(known.Problem))),
        ];
        (bool Covered, double Error)[] steady =
        [
            .. from run in all
               where run.Outcome.Status == Status.Steady
               let limits = run.Outcome.Limits!
               let omega = Math.Abs(limits.Omega - run.Known.Omega)
               let velocity = Math.Abs(limits.Velocity.X1 - run.Known.Velocity)
               select (omega <= limits.OmegaError && velocity <= limits.VelocityError.X1, Math.Max(omega, velocity)),
        ];

        (int covered, double worst) = (steady.Count(run => run.Covered), steady.Max(run => run.Error));
        Console.WriteLine(string.Join(", ", all.CountBy(run => run.Outcome.Status).Select(count => $"{count.Value} {count.Key}")));
        Console.WriteLine($"{covered} of the steady ones are within their reported errors; the largest true error is {worst:0.0e0}");
        return steady.Length >= 0.9 * all.Length && covered >= 0.95 * steady.Length && worst <= 2 * Tolerance;
    }
}
