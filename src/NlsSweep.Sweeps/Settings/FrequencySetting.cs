using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>ω₀. A soliton's lies above β(0), which is nearly always zero. Wherever it may be negative, the solver decides.</summary>
internal sealed class FrequencySetting(string section, string name, Func<Problem, double, Problem> set) : Setting(section, name)
{
    public override bool Sweepable => true;

    public override Assignment Read(Node node, Scope scope)
    {
        // A β that names an axis is not yet in the problem when the file is checked.
        bool isBetaKnown = !scope.Varying.Contains("beta");
        return new NumberSetting(Section, Name, Set).Read(node, scope);

        Problem Set(Problem problem, double omega) => set(
            problem,
            isBetaKnown && problem.Initial.State == InitialProfile.Soliton && problem.Model.Beta.Bind(_ => 0).Value is { Real: >= 0 }
                && !problem.Model.Beta.Mentions([Variables.Time, .. Variables.AnyLabCoordinate])
                ? Values.Positive(Name, omega)
                : omega);
    }
}
