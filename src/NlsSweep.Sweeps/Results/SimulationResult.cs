using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>What a simulation found, and what it cost.</summary>
/// <param name="Outcome">What it found.</param>
/// <param name="CpuSeconds">The solver thread's processor time, summed over every resume.</param>
/// <param name="Crashed">
/// Whether it ended with an exception. The cause, such as a lack of memory, may pass, so the next run tries again.
/// </param>
internal sealed record SimulationResult(Outcome Outcome, double CpuSeconds, bool Crashed = false)
{
    /// <summary>Tells the traversal of a sweep that computed it from any other.</summary>
    public int TraversalHash { get; init; }

    /// <summary>The <see cref="SweepVersion.Sequence"/> of the version of a sweep that computed it.</summary>
    public long Sequence { get; init; }

    /// <summary>The version of the numerics that computed it.</summary>
    public int Numerics { get; init; } = NumericsVersion.Current;

    /// <summary>Whether it was given up at its limit of processor time. It then counts as crashed, and keeps its checkpoint.</summary>
    public bool RanOutOfTime { get; init; }

    /// <summary>An invalid point has no problem, and so no key to store a result by. Its result follows from the plan.</summary>
    public static SimulationResult Of(Point.Invalid point) => new(new Outcome(Status.Failed, point.Reason), CpuSeconds: 0);

    /// <summary>Whether it is this point's result, and not one that was given up sooner than the point allows.</summary>
    public bool Settles(Point.Valid point) => !RanOutOfTime || CpuSeconds >= point.Problem.Solver.MaxCpuSeconds;

    public Recording?[] Recordings() => [.. Outcome.EachSoliton().Select(outcome => outcome.Recording)];
}
