using NlsSweep.Physics.Census;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Physics.Simulations;

/// <summary>Repeats a weighing at ten times the accuracy, until a further pass would not make the masses better known.</summary>
internal sealed class WeighingVerification(PreparedProblem problem, Target target, VerificationState? saved) : IVerification
{
    private const int MostPasses = 4;

    // The shares of the tolerance for the finite time, and of the distance between two passes that is the later one's error.
    private const double ShareForTime = 0.5;
    private const double ShareOfDistance = 0.5;

    public VerificationState State { get; private set; } =
        saved ?? new(new PassPlan(problem.Accuracy, ShareForTime * problem.Solver.Tolerance, 0, false) { Target = target });

    public SolverSettings Settings => problem.Solver;

    public Outcome? Accept(Outcome result, Pass pass)
    {
        if (result is not { Status: Status.Finished, Partition: { } masses, PartitionError: { } own })
        {
            return result;
        }

        if (State.Previous?.Partition is { } previous)
        {
            // Mass that two passes put on different sides was taken from a third, so all three share the largest distance.
            double least = (State.Plan.Accuracy.Relative + pass.CornerError) * result.InitialMass!.Value;
            double added = Math.Max(least, ShareOfDistance * masses.DistanceFrom(previous).Largest());
            if (added <= Math.Max(own.Largest(), Settings.Tolerance - own.Largest()) || State.Passes + 1 >= MostPasses)
            {
                return result with { PartitionError = own.Plus(Partition.Each(added)) };
            }
        }

        PassPlan next = State.Plan with { Accuracy = State.Plan.Accuracy.Times(0.1), NotBefore = result.EndTime!.Value };
        State = State with { Plan = next, Previous = result, Passes = State.Passes + 1 };
        return null;
    }

    public Outcome Abandon(Outcome failure) => failure;
}
