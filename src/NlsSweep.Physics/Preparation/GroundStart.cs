using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Preparation;

internal static class GroundStart
{
    public static (InitialState Whole, SpaceVector Peak) Of(Problem problem, InitialState start) => throw new OutcomeException(Status.Failed, $"{problem}{start}");
}
