using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Files;

/// <summary>Settings that are each valid, but not together.</summary>
internal static class SettingConflicts
{
    private const int SampleSize = 16;

    /// <summary>Notes the keys of one section that say the same thing in two ways, or that lack another.</summary>
    /// <param name="section">The section.</param>
    /// <param name="given">The value or the axis that sets a key, or null.</param>
    /// <param name="findings">Takes the mistakes and warnings.</param>
    public static void OfKeys(string section, Func<string, Node?> given, Findings findings)
    {
        if (section == "record" && given("x") is { } grid && given("fields") is null or Node.Sequence { Items: [] })
        {
            findings.Mistake(grid.Line, "'x' says where to keep the fields, but not when. Add times, as in 'fields: [0, 5, 10]'.");
        }

        if (section != "initial")
        {
            return;
        }

        if (given("mass") is { } mass && given("omega0") is not null)
        {
            findings.Mistake(mass.Line, "'mass' and 'omega0' each choose the soliton. Remove one of the two.");
        }

        if (given("u0") is not null && given("r0") is { } r0)
        {
            findings.Mistake(r0.Line, "'u0' is the whole field, so there can be no 'r0'. Add it to 'u0'.");
        }

        if (given("u0") is not null && given("omega0") is Node.Scalar { Text: not "omega0" } omega)
        {
            findings.Warn(omega.Line, "'u0' is the whole field, so 'omega0' is not used.");
        }
    }

    /// <summary>
    /// Why the terms of a sweep cannot be computed, if that holds wherever it is looked at. Otherwise its points fail alone.
    /// </summary>
    public static Refusal? AtEveryPoint(SweepPlan plan)
    {
        Refusal?[] refusals =
        [
            Refusal.Of(plan.FirstProblem),
            .. plan.Sample(SampleSize).Select(index => plan[index]).OfType<Point.Valid>().Select(point => Refusal.Of(point.Problem)),
        ];
        return refusals.Contains(null) ? null : refusals[0];
    }

    /// <summary>Each clash, with the key to blame.</summary>
    /// <param name="shared">The problem with every setting that names no axis.</param>
    /// <param name="varies">Whether a key's value names an axis.</param>
    /// <param name="memory">The bytes that a simulation may use.</param>
    public static IEnumerable<(string Key, string Message)> Clashes(Problem shared, Func<string, bool> varies, double memory)
    {
        SolverSettings solver = shared.Solver;
        if (solver is { Method: Method.Sifp, Follows: false })
        {
            string clash = solver.Frame == Frame.Fixed ? "frame: fixed" : "boundary: zero";
            yield return ("method", $"sifp works in the soliton's own periodic frame, so it cannot have '{clash}'. Use 'method: split'.");
        }

        if (solver is { Boundary: Boundary.Zero, HalfWidth: null } && !varies("half_width"))
        {
            yield return ("boundary", "'boundary: zero' needs a place for its walls. Give 'half_width' a number.");
        }

        // A beta that varies is not in the shared problem, and is checked at each point.
        bool hasPotential = varies("potential") || shared.Model.HasPotential;
        if (solver.ExactCheck && (!shared.Model.Has(EquationProperties.Integrable) || hasPotential))
        {
            yield return ("exact_check", "exact limits are known only for beta = lambda*rho on the free line. Remove 'exact_check'.");
        }

        if (hasPotential && shared.Companions.Count > 0 && !solver.CanShareBox)
        {
            string mend = solver.Method == Method.Sifp ? "method: split" : "frame: fixed";
            yield return ("potential", $"a potential may bring several solitons together, so they need one box. Set '{mend}'.");
        }

        if (MemoryNeed.Refusal(shared, memory) is { } refusal)
        {
            yield return ("points", $"{refusal}. Lower 'points'.");
        }
    }
}
