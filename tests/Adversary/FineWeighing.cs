using NlsSweep.Physics.Census;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Adversary;

/// <summary>The masses on each side of a potential, to a twentieth of what any sweep asks of them.</summary>
internal static class FineWeighing
{
    private const double Tolerance = 1e-5;

    /// <summary>A truth with those masses. The box is the mirror image's, and its clock starts when the soliton would arrive.</summary>
    public static Outcome Into(Outcome truth, SweepText sweep, CancellationToken cancellation)
    {
        Problem problem = Weighing.ProblemOf(Reflection.In(1).Of(sweep).Problem(), truth);
        var prepared = new PreparedProblem(problem with { Solver = problem.Solver with { Tolerance = Tolerance } });
        double meeting = sweep.Solitons[0] is { V0.X1: > 0 } fired ? -fired.D0.X1 / fired.V0.X1 : 0;
        Part[] parts = [.. from soliton in truth.FinalState?.Solitons ?? []
                             let path = soliton.Limits
                             select new Part(new(path.Omega, -1 * path.Velocity, -1 * path.Shift, 0), 0, 0, soliton.Fate)];
        var ladder = new WeighingVerification(prepared, new(TargetRule.Weighing, Taken: parts) { MeetingTime = meeting }, null);
        for (Pass pass = NextPass(); ; cancellation.ThrowIfCancellationRequested())
        {
            if (pass.Advance() is not { } result)
            {
                continue;
            }

            if (ladder.Accept(result, pass) is { } weighed)
            {
                return truth with { Partition = weighed.Partition, PartitionError = weighed.PartitionError };
            }

            pass = NextPass();
        }

        Pass NextPass() => new(prepared, ladder.Settings, ladder.State.Plan, null, mayUseSmallBox: false);
    }
}
