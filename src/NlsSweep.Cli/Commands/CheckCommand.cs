using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Solving;
using NlsSweep.Dashboard;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep check</c>: validates a sweep and says what it will cost. It writes no file.</summary>
internal sealed class CheckCommand : Command
{
    private static readonly TimeSpan SampleTime = TimeSpan.FromSeconds(4);

    private readonly SweepFileArgument _file = new();

    public CheckCommand()
        : base("check", "Validate a sweep, show its equation, and estimate its time and disk space from a few of its points.")
    {
        Add(_file);
        SetAction(async (arguments, _) => (int)await ExecuteAsync(arguments));
    }

    private async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        if (_file.Read(arguments, MemoryNeed.Available) is not { } plan)
        {
            return ExitCode.BadInput;
        }

        Console.Out.WriteLines([Summary.Size(plan), .. plan.Grid.Axes.Select(Describe)]);
        Console.Out.WriteLines(
            plan.PointsPerSimulation > 1 ? [$"By symmetry, each simulation serves up to {plan.PointsPerSimulation:N0} points."] : []);
        Console.Out.WriteLines(
        [
            .. plan.Grid.Axes.Count > 0 ? ["At its first point:"] : (string[])[],
            .. EquationText.Equation(plan.FirstProblem.Model),
            .. EquationText.Start(plan.FirstProblem, SampleTime),
        ]);
        Console.Error.WriteLines(PlanWarnings.For(plan, plan.Sample(SweepEstimate.SampleSize)));
        int cores = Environment.ProcessorCount;
        SweepEstimate estimate = await SweepEstimate.MeasureAsync(plan, cores, SampleTime);
        string about = estimate.CutShort > 0 || plan.Refinement is not null ? "at least" : "about";
        Console.Out.WriteLines(
        [
            $"Sample: {DescribeSample(estimate)}",
            .. estimate.Rows.Where(row => row.Outcome.Status.IsFailure).DistinctBy(row => row.Outcome.Status).Select(row =>
                $"  {plan.Describe(row.Point.Index)} {row.Outcome.Status.Word}: {row.Outcome.Reason}"),
            $"Time:   {about} {Units.Time(estimate.Seconds)} of solving on {Units.Count(cores, "core")}"
                + $" ({Units.Time(estimate.CpuSeconds)} of processor time)",
            $"Disk:   about {Units.Bytes(estimate.Bytes + Report.BytesFor(plan))}",
        ]);
        return ExitCode.Success;
    }

    private static string Describe(Axis axis) => $"  {axis.Name}: " + axis switch
    {
        { Count: 1 } => $"{axis[0]}",
        SampledAxis => $"{axis.Count:N0} samples",
        DividedAxis => $"from {axis[0]} to {axis[axis.Count - 1]}, refined in steps down to {Math.Abs(axis[1] - axis[0]):g2}",
        _ => $"{axis.Count:N0} values from {axis[0]} to {axis[axis.Count - 1]}",
    };

    private static string DescribeSample(SweepEstimate estimate)
    {
        IEnumerable<string> ended = estimate.Rows
            .CountBy(row => row.Outcome.Status)
            .OrderBy(count => count.Key)
            .Select(count => $"{count.Value} {count.Key.Word}");
        return string.Join(", ", estimate.CutShort > 0
            ? ended.Append($"{estimate.CutShort} still running after {Units.Time(SampleTime.TotalSeconds)}")
            : ended);
    }
}
