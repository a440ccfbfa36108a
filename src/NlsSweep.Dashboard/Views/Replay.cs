using MathNet.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>
/// Computes a point again for the eye: with a record, over the time in which something happens, and to the accuracy of a picture.
/// </summary>
internal static class Replay
{
    // In units of 1/ω₀. A wave that disperses or never settles has shown what it does by then.
    private const double LongestTime = 300;

    private static readonly SemaphoreSlim OneAtATime = new(1);

    /// <exception cref="FormatException">The point is too large for this machine.</exception>
    public static async Task<RecordedPoint> RunAsync(Point.Valid point, Outcome? known, CancellationToken cancel)
    {
        Problem problem = ForPictures(point.Problem, known);
        if (MemoryNeed.Refusal(problem, MemoryNeed.Available / 2) is { } refusal)
        {
            throw new FormatException($"This point cannot be drawn here: {refusal} to spare.");
        }

        await OneAtATime.WaitAsync(cancel);
        try
        {
            return await Task.Factory.StartNew(Solve, cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            OneAtATime.Release();
        }

        RecordedPoint Solve()
        {
            var result = new SimulationResult(Simulation.Run(Symmetry.AtRest(problem), cancel), 0);
            return new RecordedPoint(point with { Problem = problem }, result, result.Recordings());
        }
    }

    /// <summary>Whether it may have a jump or a delta, whose fields cost far more for each digit.</summary>
    private static bool IsSharp(Problem problem) => problem.Solitons.Select(start => start.U0 ?? start.R0).Append(problem.Model.Potential)
        .Any(formula => !Switches.IsSmooth(formula));

    private static Problem ForPictures(Problem problem, Outcome? known)
    {
        double typed = problem.Initial.IsChosenByFrequency ? problem.Initial.Omega0 : known?.Limits?.Omega ?? known?.End?.Omega ?? 1;
        (int dimension, double omega) = (problem.Model.Dimension, Math.Max(1e-9, Math.Abs(typed)));
        double end = problem.Solver.Until ?? known switch
        {
            { Status: Status.Steady, EndTime: { } time } => time,
            { Status: Status.Dispersed, FadeTime: > 0 and var faded } => Math.Max(10 * faded, 10 / omega),
            _ => Math.Min(known?.EndTime is > 0 and var time ? time : 40 / omega, LongestTime / omega),
        };
        end = problem is { Solver.Until: null, Model.ConstantAfter: { } drive }
            ? Math.Max(end, Math.Min(2 * drive, known?.EndTime ?? end))
            : end;
        end = known is { Status: Status.Collapsed, EndTime: { } blowUp } ? 0.98 * blowUp : end;
        return problem with
        {
            Solver = problem.Solver with
            {
                Until = end,
                Tolerance = Math.Max(problem.Solver.Tolerance, dimension == 1 && !IsSharp(problem) ? 1e-4 : 1e-2),
                ExactCheck = false,
            },
            Record = new()
            {
                Every = end / (dimension == 1 ? 600 : 120),
                Fields = Generate.LinearSpaced(dimension switch { 1 => 101, 2 => 13, _ => 4 }, 0, end),
            },
        };
    }
}
