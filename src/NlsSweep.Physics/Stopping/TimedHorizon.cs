using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Preparation;

namespace NlsSweep.Physics.Stopping;

/// <summary>The horizon of a run that stops at a given time.</summary>
internal sealed class TimedHorizon(PreparedProblem problem, double end, bool boxCanGrow) : Horizon(problem)
{
    private readonly double _end = Math.Max(1 / problem.Initial.Omega, end);

    public override double First => boxCanGrow ? Math.Min(_end, Affordable) : _end;

    public override double? RadiationAge(double time) => time;

    public override double At(double age, double omega, double slowWaves) => Capped(_end, age);
}
