using NlsSweep.Physics.Formulas;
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
        // A β that names an axis is in the problem at each point, but not yet when the file is checked.
        Formula? standIn = scope.Varying.Contains("beta") ? new Model().Beta : null;
        return new NumberSetting(Section, Name, Set).Read(node, scope);

        Problem Set(Problem problem, double omega) =>
            set(problem, ReferenceEquals(problem.Model.Beta, standIn) || MayBeNegative(problem) ? omega : Values.Positive(Name, omega));
    }

    private static bool MayBeNegative(Problem problem) => problem.Initial.State == InitialProfile.Ground
        || problem.Model.Beta.Mentions([Variables.Time, .. Variables.AnyLabCoordinate])
        || problem.Model.Beta.Bind(_ => 0).Value is { Real: < 0 };
}
