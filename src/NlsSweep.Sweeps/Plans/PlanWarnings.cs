using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Sweeps.Plans;

/// <summary>What a look at a sweep's solitons and grids shows before any is simulated.</summary>
internal static class PlanWarnings
{
    /// <summary>One warning of each kind that applies to the sample, or to a point where each axis is at an end or its middle.</summary>
    public static IEnumerable<string> For(SweepPlan plan, IEnumerable<long> sample) =>
        from index in Corners(plan.Grid).Concat(sample).Distinct().Order()
        let point = plan[index] as Point.Valid
        where point is not null
        from caution in About(point.Problem)
        group $"{plan.Source.Path}: warning: at {plan.Describe(index)}, {caution.Text}." by caution.Kind into kind
        select kind.First();

    private static IEnumerable<long> Corners(ParameterGrid grid) =>
        grid.Combinations(j => new[] { 0, grid.Factors[j].Count / 2, grid.Factors[j].Count - 1 }.Distinct()).Take(81);

    private static IEnumerable<(string Kind, string Text)> About(Problem problem)
    {
        if (MemoryNeed.Refusal(problem, MemoryNeed.Available) is { } refusal)
        {
            yield return ("memory", refusal);
        }

        foreach (InitialState soliton in problem.Solitons)
        {
            if (About(problem.Model, soliton.Omega0) is { } caution)
            {
                yield return caution;
            }
        }
    }

    private static (string Kind, string Text)? About(Model model, double omega0)
    {
        try
        {
            var equation = Equation.For(model, omega0);
            return equation.IsUnstable(omega0 - equation.Nonlinearity.Offset)
                ? ("unstable", "the soliton is unstable: its mass does not rise with omega, so it will collapse or disperse")
                : null;
        }
        catch (OutcomeException none)
        {
            return ("none", none.Message);
        }
    }
}
