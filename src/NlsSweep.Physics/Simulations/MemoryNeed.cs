using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>About how much memory a simulation takes, known before any is allocated.</summary>
internal static class MemoryNeed
{
    // A field's two parts share one array, whose length is an int.
    private const double MostCells = 1e9;

    // Of the addresses that the runtime has reserved for its heap, the young generation and the silo itself need the rest.
    private const double ShareOfHeap = 0.8;

    /// <summary>The memory that this process may use.</summary>
    public static double Available => Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, Addressable);

    /// <summary>What the heap can hold, however much memory there is. It is the tighter bound only under 'ulimit -v'.</summary>
    public static double Addressable { get; } =
        GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is long reserved and > 0
            ? ShareOfHeap * reserved
            : double.PositiveInfinity;

    /// <summary>The bytes for the user's grid, or for a typical automatic one.</summary>
    public static double Bytes(Problem problem)
    {
        // The wave, its gradient, spectrum and patch, and a checkpoint on its way to the store.
        int dimension = problem.Model.Dimension;
        int arrays = (problem.Solver.Method == Method.Sifp ? 56 : 26) + (6 * dimension) + (6 * problem.Record.Fields.Count);
        return Cells(problem) * arrays * sizeof(double);
    }

    /// <summary>Why the user's grid cannot be used with this much memory, or null if it can.</summary>
    public static string? Refusal(Problem problem, double available) =>
        problem.Solver.Points is not { } points || (Bytes(problem) <= available && Cells(problem) <= MostCells) ? null
        : $"a grid of {points}^{problem.Model.Dimension} points would need {Bytes(problem) / 1e9:#,0.#} GB of memory, and "
            + (Bytes(problem) > available ? $"{Bound(available)} {available / 1e9:#,0.#} GB" : $"has over {MostCells:0e0} cells");

    private static string Bound(double available) => available == Addressable ? "'ulimit -v' leaves" : "this machine has";

    private static double Cells(Problem problem) => Math.Pow(
        (problem.Solver.Points ?? (problem.Model.Dimension == 3 ? 160 : 512)) * (problem.Solver.Boundary == Boundary.Zero ? 2.0 : 1),
        problem.Model.Dimension);
}
