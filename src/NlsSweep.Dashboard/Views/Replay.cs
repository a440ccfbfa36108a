using System.Text.Json;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>Computes a point again for its pictures, one point at a time and off the threads that serve requests.</summary>
internal static class Replay
{
    private static readonly SemaphoreSlim OneAtATime = new(1);

    /// <summary>Has the code of a replay compiled, which takes longer than replaying most points.</summary>
    public static async Task PrepareAsync(JsonSerializerOptions json)
    {
        var problem = new Problem
        {
            Model = new() { Potential = Formula.Parse("exp(-x^2)") },
            Initial = new() { D0 = new(-4), V0 = new(4) },
            Solver = new() { Until = 0.5 },
        };
        (var shape, var point) = (new TableShape([], 1, 1, ExactCheck: false), new Point.Valid(0, [], problem, default));
        JsonSerializer.Serialize(Stream.Null, await RunAsync(shape, point, null, 0, isWhole: false, CancellationToken.None), json);
    }

    /// <param name="shape">The sweep's shape.</param>
    /// <param name="point">The point.</param>
    /// <param name="result">Its result, if it has one.</param>
    /// <param name="soliton">The typed soliton whose φ and coordinates are wanted.</param>
    /// <param name="isWhole">Whether to compute the whole run, and not only its event.</param>
    /// <param name="cancel">Ends it.</param>
    /// <returns>Null if the point has no wave.</returns>
    /// <exception cref="FormatException">The point is too large for this machine.</exception>
    public static async Task<RecordingView?> RunAsync(
        TableShape shape, Point.Valid point, SimulationResult? result, int soliton, bool isWhole, CancellationToken cancel)
    {
        if (point.Problem.Solver.IsConvergenceStudy
            && MemoryNeed.Refusal(point.Problem with { Record = new() }, MemoryNeed.Available / 2) is { } refusal)
        {
            throw new FormatException($"This point cannot be drawn here: {refusal} to spare.");
        }

        await OneAtATime.WaitAsync(cancel);
        try
        {
            return await Task.Factory.StartNew(Solve, cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (OutcomeException)
        {
            return null;
        }
        finally
        {
            OneAtATime.Release();
        }

        RecordingView? Solve()
        {
            Problem problem = point.Problem;
            Preview.Result preview =
                new Preview(Symmetry.AtRest(problem), result?.Outcome, cancel) { Drift = Symmetry.Boost(problem).Length() }.Run(isWhole);
            var recorded = new RecordedPoint(point, result ?? new(new Outcome(Status.Unsettled), 0), preview.Recordings);
            return RecordingView.Of(shape, recorded, soliton, preview.Span, PictureSize.Live) with
            {
                IsWhole = preview.Span.From == 0 && !(preview.Span.To < EventSpan.EndOf(problem, result?.Outcome)),
                AgreesWithRow = preview.Agrees,
            };
        }
    }
}
