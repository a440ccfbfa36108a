using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Stopping;

/// <summary>The horizon of a box that stays with the potential, and lets the solitons go.</summary>
internal sealed class WeighingHorizon(PreparedProblem problem, SolverSettings settings, PassPlan plan) : Horizon(problem)
{
    // Radiation is made from the start only if R₀ has any.
    private readonly double _start = problem.Field.Radiates ? 0 : plan.Target.MeetingTime;
    private readonly double _usual = Math.Max(plan.NotBefore, plan.Target.MeetingTime + (UsualTime / problem.Initial.Omega));

    public override double First => Math.Min(_usual - _start, settings.Until ?? double.MaxValue);

    public override bool HoldsSoliton => false;

    public override double? RadiationAge(double time) => Math.Max(0, time - _start);

    public override double At(double age, double omega, double slowWaves) =>
        Math.Min(Outgrown(First, age), Math.Max(settings.Until ?? double.MaxValue, 1 / omega));
}
