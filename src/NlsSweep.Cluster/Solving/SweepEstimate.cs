using System.Diagnostics;
using System.Text;
using NlsSweep.Storage;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Solving;

/// <summary>What a whole sweep will cost, measured by running a sample of its points.</summary>
/// <param name="Rows">The sampled points that finished.</param>
/// <param name="CutShort">How many were still running at the time limit. If any were, the time is a lower bound.</param>
/// <param name="CpuSeconds">The processor time of the whole sweep.</param>
/// <param name="Seconds">The time that the slots will take over it.</param>
/// <param name="Bytes">The most that the store and the tables will take up, checkpoints included.</param>
internal sealed record SweepEstimate(IReadOnlyList<ResultRow> Rows, int CutShort, double CpuSeconds, double Seconds, double Bytes)
{
    public const int SampleSize = 32;

    // SQLite keeps a result's key twice, and leaves part of each page empty. An empty store has one page for each table and index.
    private const int StoreBytesPerRow = 100;
    private const int EmptyStoreBytes = 53_248;

    // A recording is kept once in the store, and takes about twice that room as CSV.
    private const int RecordingCopies = 3;

    // On a lab grid, the table's size follows from the grid. A row has about nine numbers of full precision.
    private const int LabRowBytes = 180;

    // What a result and its lines of the tables take, for when no sample finishes.
    private const int TypicalRowBytes = 1600;

    // Until the JIT has optimised the solver, a short simulation takes several times as long as it will in the sweep.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1);

    public static async Task<SweepEstimate> MeasureAsync(SweepPlan plan, int slots, TimeSpan limit)
    {
        Point[] sample = [.. plan.Sample(SampleSize).Select(index => plan[index])];
        using var solvers = new SolverPool(new SolverOptions(slots) { CheckpointInterval = TimeSpan.MaxValue });
        using var deadline = new CancellationTokenSource(limit);
        var clock = Stopwatch.StartNew();
        Trial[] trials;
        do
        {
            trials = await Task.WhenAll(sample.OfType<Point.Valid>().Select(point => TryAsync(point, solvers, deadline.Token)));
        }
        while (clock.Elapsed < WarmUp && trials.Length > 0 && !deadline.IsCancellationRequested);

        ResultRow[] rows = [.. trials.Select(trial => trial.Row).OfType<ResultRow>()];
        Checkpoint[] cut = [.. trials.Select(trial => trial.Checkpoint).OfType<Checkpoint>()];
        double[] costs = [.. rows.Select(row => row.Result.CpuSeconds), .. cut.Select(checkpoint => checkpoint.CpuSeconds)];
        double points = plan.Refinement?.Budget ?? plan.Count;
        double cpuSeconds =
            costs.DefaultIfEmpty().Average() * Math.Max(1, points / plan.PointsPerSimulation) * trials.Length / Math.Max(1, sample.Length);

        var table = new CsvTable(plan);
        double rowBytes = rows
            .Select(row => ((StoredFormat.Write(row.Result).Length + StoreBytesPerRow) / plan.PointsPerSimulation)
                + (plan.Shape.Solitons * Encoding.UTF8.GetByteCount(table.Line(row)))
                + Encoding.UTF8.GetByteCount(table.SolitonLines(row))
                + RecordBytes(plan, row.Result))
            .DefaultIfEmpty(TypicalRowBytes)
            .Average();
        return new SweepEstimate(
            [.. rows, .. sample.OfType<Point.Invalid>().Select(point => new ResultRow(point, SimulationResult.Of(point)))],
            cut.Length,
            cpuSeconds,
            Math.Max(cpuSeconds / slots, costs.DefaultIfEmpty().Max()),
            EmptyStoreBytes + (rowBytes * points) + cut.Sum(checkpoint => StoredFormat.Write(checkpoint).LongLength));
    }

    private static double RecordBytes(SweepPlan plan, SimulationResult result)
    {
        double stored = StoredFormat.WriteRecordings(result.Recordings())?.LongLength ?? 0;
        double fields = result.Recordings().Sum(recording => recording?.Fields.Length ?? 0);
        return plan.Record.LabGrid is []
            ? RecordingCopies * stored
            : stored + (LabRowBytes * plan.Record.LabGrid.Aggregate(fields, (rows, places) => rows * places.Length));
    }

    private static async Task<Trial> TryAsync(Point.Valid point, SolverPool solvers, CancellationToken deadline)
    {
        var job = new SolverJob(point.Simulated);
        using CancellationTokenRegistration registration = deadline.Register(job.Suspend);
        solvers.Enqueue(job);
        Checkpoint? checkpoint = await job.Checkpoints.LastOrDefaultAsync(CancellationToken.None);
        return job.Result is { } result ? new Trial(new ResultRow(point, result), null) : new Trial(null, checkpoint);
    }

    private sealed record Trial(ResultRow? Row, Checkpoint? Checkpoint);
}
