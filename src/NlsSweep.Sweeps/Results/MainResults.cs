using NlsSweep.Physics.Formulas;
using NlsSweep.Sweeps.Deriving;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>What a sweep is about, as far as its file tells. Its page opens on these results, and its summary gives them.</summary>
internal static class MainResults
{
    /// <summary>A second axis with up to so many values is drawn as curves, since more colours are hard to tell apart.</summary>
    public const int MostCurves = 8;

    private static readonly Formula Transmission = Formula.Parse("mass_transmitted/mass_initial");

    extension(SweepPlan plan)
    {
        /// <summary>The table that pages show. With a potential it also has the transmitted share, unless the user derives that.</summary>
        public TableShape ShownShape => plan.Shape with { Derived = [.. plan.Derived, .. TransmittedShare(plan)] };

        /// <summary>The names of the columns, the most telling first.</summary>
        public IReadOnlyList<string> MainColumns
        {
            get
            {
                TableShape shape = plan.Shape;
                bool isTimed = plan.FirstProblem.Solver.Until is not null;
                bool isMap = plan.Grid.Factors.Index()
                    .Count(one => one.Item.Count > MostCurves && plan.Ensemble?.Factors.Contains(one.Index) != true) > 1;
                bool isFired = plan.HasPotential && (plan.Varying.Any(setting => setting.Key == "v0")
                    || plan.FirstProblem.Solitons.Any(soliton => soliton.V0 != default));
                string[] names =
                [
                    .. plan.Refinement is { Column: not "status" and var refined } ? [refined] : (string[])[],
                    .. plan.Derived.Select(derived => derived.Name),
                    .. isFired && isMap && !isTimed ? [shape.FreeName(ResultColumns.Fate)] : (string[])[],
                    .. TransmittedShare(plan).Where(_ => isFired).Select(share => share.Name),
                    .. isTimed
                        ? ["omega_end", .. shape.Components("v_end"), .. shape.Components("position_end")]
                        : (string[])["omega_inf", .. shape.Components("v_inf")],
                ];
                return [.. names.Distinct()];
            }
        }
    }

    private static DerivedColumn[] TransmittedShare(SweepPlan plan)
    {
        TableShape shape = plan.Shape;
        Formula formula = Transmission.Replace(name => new Expression.Name(shape.FreeName(name)));
        var share = new DerivedColumn("transmitted_share", formula);
        bool isTaken = plan.Derived.Any(own => own.Formula == formula)
            || shape.Axes.Concat(plan.Derived.Select(own => own.Name)).Any(name => name == share.Name || name == share.ErrorName);
        return plan.HasPotential && !isTaken ? [share] : [];
    }
}
