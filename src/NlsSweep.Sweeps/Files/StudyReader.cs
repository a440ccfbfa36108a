using NlsSweep.Physics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;
using NlsSweep.Sweeps.Settings;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Files;

/// <summary>Reads what a sweep does with its grid: <c>where</c>, <c>refine</c> and <c>ensemble</c>.</summary>
internal sealed class StudyReader(Findings findings)
{
    /// <exception cref="MistakeException">The condition leaves no point, or would take too long to try.</exception>
    public static SweepPlan Select(SweepPlan plan, Node where, Formula condition)
    {
        var selection = new Selection(plan.Grid, condition);
        if (ParameterGrid.SizeOf(selection.Factors.Select(factor => plan.Grid.Factors[factor])) is > Selection.MostTried and var size)
        {
            throw where.Mistake(
                $"'where' would be tried at {size:G3} places. Name axes with at most {Selection.MostTried:N0} between them.");
        }

        return selection.Count() is > 0 and var count
            ? plan with { Selection = selection, Count = count }
            : throw where.Mistake("no point meets this condition. Loosen it, or widen the axes.");
    }

    /// <exception cref="MistakeException">The section has a mistake.</exception>
    public SweepPlan Refine(SweepPlan plan, Node node, Formula? condition)
    {
        Dictionary<string, Node> keys =
            Keys.Read(node, "under 'refine'", ["column", "over", "budget", "resolution", "contrast", "batch"], findings);
        if (!keys.TryGetValue("column", out Node? column) || !(keys.ContainsKey("budget") || keys.ContainsKey("resolution")))
        {
            throw node.Mistake("'refine' needs a 'column', and a 'budget' or a 'resolution', as in 'refine: {column: v_inf, budget: 40}'.");
        }

        int[] over = keys.TryGetValue("over", out Node? named)
            ? Factors(plan.Grid, named)
            : [.. Enumerable.Range(0, plan.Grid.Factors.Count)];
        if (over.Length is not (1 or 2) || !over.All(factor => IsOrdered(plan.Grid.Factors[factor])))
        {
            throw (named ?? node).Mistake("'refine' works over one or two axes that each rise or fall on their own. Name them in 'over'.");
        }

        int? budget = keys.TryGetValue("budget", out Node? most)
            ? new AxisReader("budget", findings).Whole(most, 2, RefinementPlan.MostPoints)
            : null;
        if (plan.Grid.Count >= (budget ?? RefinementPlan.MostPoints))
        {
            throw (most ?? node)
                .Mistake($"the sweep starts with {plan.Grid.Count:N0} points, which leaves nothing of the budget. Start with fewer.");
        }

        double?[] resolutions = keys.TryGetValue("resolution", out Node? finest)
            ? Resolutions(finest, over.Length)
            : new double?[over.Length];
        Factor[] factors = [.. plan.Grid.Factors];
        foreach ((int factor, double? resolution) in over.Zip(resolutions))
        {
            factors[factor] = new Factor(DividedAxis.Of(factors[factor].Axes[0], resolution, over.Length)
                ?? throw finest!.Mistake(
                    $"a resolution of {resolution} is too fine for the range of '{factors[factor].Axes[0].Name}'. Raise it."));
        }

        var grid = new ParameterGrid(
            ParameterGrid.SizeOf(factors) < 1e15
                ? factors
                : throw node.Mistake("the resolution is too fine for so many points. Raise it."));
        var refinement = new RefinementPlan(ResultColumn(plan, column).Name, over, budget, Fills: finest is null)
        {
            Contrast = keys.TryGetValue("contrast", out Node? contrast) ? Shares(contrast, "contrast")[0] : RefinementPlan.UsualContrast,
            Batch = keys.TryGetValue("batch", out Node? batch)
                ? new AxisReader("batch", findings).Whole(batch, 1, 100_000)
                : RefinementPlan.UsualBatch,
        };
        return plan with { Grid = grid, Selection = new Selection(grid, condition), Refinement = refinement };
    }

    /// <exception cref="MistakeException">The section has a mistake.</exception>
    public SweepPlan AddEnsemble(SweepPlan plan, Node node)
    {
        Dictionary<string, Node> keys = node is Node.Mapping
            ? Keys.Read(node, "under 'ensemble'", ["over", "quantiles"], findings)
            : new() { ["over"] = node };
        int[] over = Factors(
            plan.Grid, keys.GetValueOrDefault("over") ?? throw node.Mistake("'ensemble' needs axes, as in 'ensemble: {over: seed}'."));
        if (plan.Refinement is not null
            || ParameterGrid.SizeOf(over.Select(factor => plan.Grid.Factors[factor])) > EnsemblePlan.MostMembers)
        {
            throw node.Mistake($"an ensemble has up to {EnsemblePlan.MostMembers:N0} members, and its sweep cannot be refined.");
        }

        double[] quantiles = keys.TryGetValue("quantiles", out Node? shares)
            ? [.. Shares(shares, "quantiles").Distinct().Order()]
            : [0.05, 0.5, 0.95];
        return plan with { Ensemble = new EnsemblePlan(over, quantiles) };
    }

    private static IReadOnlyList<Node> Items(Node node) =>
        node is Node.Sequence { Items: { Count: > 0 and <= 100 } items } ? items : [node];

    private static int[] Factors(ParameterGrid grid, Node names) =>
    [
        .. Items(names).Select(name => grid.FactorOf(name.TextOf("over")) is >= 0 and var factor
            ? factor
            : throw name.Mistake(
                $"no axis is named '{name.TextOf("over")}'. "
                    + (grid.Names.Count > 0 ? $"Use {Prose.Or(grid.Names)}." : "List it under 'sweep'.")))
            .Distinct(),
    ];

    private static bool IsOrdered(Factor factor) => factor is { Axes: [{ Count: > 1 and < RefinementPlan.MostPoints } axis] }
        && Enumerable.Range(1, axis.Count - 1).Select(j => Math.Sign(axis[j] - axis[j - 1])).Distinct().ToArray() is [not 0];

    private static Column ResultColumn(SweepPlan plan, Node node)
    {
        string name = node.TextOf("column");
        Column[] columns = [.. ResultColumns.For(plan.Shape).Skip(ResultColumns.Identity(plan.Shape).Count())
            .Where(column => column is Column.Category or { Name: "status" } or not (Column.Text or { Name: "cpu_seconds" }))
            .Where(column => column.Name != plan.Shape.FreeName(ResultColumns.Numerics))];
        string? nearest = Spelling.Nearest(plan.Shape.FreeName(name), columns.Select(column => column.Name));
        Column found = Array.Find(columns, column => column.Name == name) ?? throw node.Mistake(
            $"'{name}' is no result to refine by. "
            + (nearest is not null ? $"Did you mean '{nearest}'?" : "Use one such as 'omega_inf', 'fate' or 'status'."));
        if (plan.Derived.Any(derived => (derived.Name == name || derived.ErrorName == name)
            && derived.Formula.Mentions("cpu_seconds", plan.Shape.FreeName(ResultColumns.Numerics))))
        {
            throw node.Mistake($"'{name}' depends on how a point was computed, so its points would differ from run to run. Use another.");
        }

        return found.IsDiscrete && plan.Shared.Solver.Until is not null
            ? throw node.Mistake($"a timed run has no '{name}'. Remove 'until', or refine by an end value such as 'v_end'.")
            : found;
    }

    private double?[] Resolutions(Node node, int axes)
    {
        double?[] given = [.. Items(node).Select(item => (double?)new AxisReader("resolution", findings).Number(item))];
        return given.All(resolution => resolution > 0) && (given.Length == 1 || given.Length == axes)
            ? [.. Enumerable.Range(0, axes).Select(axis => given[axis % given.Length])]
            : throw node.Mistake("'resolution' is one positive number, or one for each axis in 'over'.");
    }

    private double[] Shares(Node node, string owner)
    {
        if (node is Node.Sequence list)
        {
            DecimalCommas.Check(list, findings);
        }

        return [.. Items(node).Select(item => new AxisReader(owner, findings).Number(item) is >= 0 and <= 1 and var share
            ? share
            : throw item.Mistake($"'{owner}' takes shares from 0 to 1, such as 0.05."))];
    }
}
