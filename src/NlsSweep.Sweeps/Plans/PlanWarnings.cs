using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Sweeps.Plans;

/// <summary>What a look at a sweep's solitons and grids shows before any is simulated.</summary>
internal static class PlanWarnings
{
    /// <summary>One warning of each kind that applies to the sample, or to a point where each axis is at an end or its middle.</summary>
    public static IEnumerable<string> For(SweepPlan plan, IEnumerable<long> sample) =>
        Find(plan, sample, problem => About(problem).Concat(AboutTheStart(problem)));

    /// <summary>Only those about what no row will show, because the sweep runs well but is not the one that was meant.</summary>
    public static IEnumerable<string> BeforeARun(SweepPlan plan) => Find(plan, [], AboutTheStart);

    private static IEnumerable<string> Find(
        SweepPlan plan, IEnumerable<long> sample, Func<Problem, IEnumerable<(string Kind, string Text)>> about) =>
        from index in Corners(plan.Grid).Concat(sample).Distinct().Order()
        let point = plan[index] as Point.Valid
        where point is not null
        from caution in about(point.Problem)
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

        foreach (InitialState soliton in problem.Solitons.Where(one => one is { U0: null, State: InitialProfile.Soliton }))
        {
            if (AboutTheSoliton(problem with { Initial = soliton, Companions = [] }) is { } caution)
            {
                yield return caution;
            }
        }
    }

    private static IEnumerable<(string Kind, string Text)> AboutTheStart(Problem problem) =>
        from soliton in problem.Solitons
        let height = StartOnPotential.Height(problem.Model, soliton)
        where height is not null
        let side = height > 0 ? "above" : "below"
        select ("start", $"the soliton starts on the potential, {Math.Abs(height.Value):G3} {side} its far level, "
            + "so v0 is not the speed at which it arrives or leaves; to fire it at the potential, set d0");

    private static (string Kind, string Text)? AboutTheSoliton(Problem lone)
    {
        try
        {
            Problem standard = StandardForm.Of(lone);
            var equation = Equation.ForStart(standard.Model, standard.Initial);
            return equation.IsUnstable(standard.Initial.Omega0 - equation.Nonlinearity.Offset)
                ? ("unstable", "the soliton is unstable: its mass does not rise with omega, so it will collapse or disperse")
                : null;
        }
        catch (OutcomeException none)
        {
            return ("none", none.Message);
        }
    }
}
