using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Sweeps.Files;

/// <summary>Settings that are each valid, but not together.</summary>
internal static class SettingConflicts
{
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
