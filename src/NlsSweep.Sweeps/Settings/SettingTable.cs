using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Settings;

/// <summary>Every setting of a sweep file, and where it goes in the problem. One that is left out keeps the problem's default.</summary>
internal static class SettingTable
{
    /// <summary>The settings of every release, in the order of reading. The dimension is first because others depend on it.</summary>
    public static IReadOnlyList<Setting> Entries { get; } =
    [
        new NumberSetting("model", "dimension", (p, d) => p with { Model = p.Model with { Dimension = Values.Dimension(d) } })
        {
            Constant = true,
        },
        new FunctionSetting("model", "beta", _ => [Variables.Density], (p, beta) =>
            p with { Model = p.Model with { Beta = Values.Beta(beta) } }),
        new FunctionSetting("model", "potential", Variables.LabCoordinates, (p, potential) =>
            p with { Model = p.Model with { Potential = Values.RealFunction("potential", potential) } }),

        new NumberSetting("initial", "omega0", (p, omega) =>
            p with { Initial = p.Initial with { Omega0 = Values.Omega(omega, p.Model.Beta) } }),
        new VectorSetting("initial", "v0", (p, velocity) => p with { Initial = p.Initial with { V0 = velocity } }),
        new VectorSetting("initial", "d0", (p, position) => p with { Initial = p.Initial with { D0 = position } }),
        new NumberSetting("initial", "gamma0", (p, gamma) => p with { Initial = p.Initial with { Gamma0 = gamma } }),
        new SamplesSetting("initial", Variables.Samples, (p, samples) =>
            p with { Initial = p.Initial with { Samples = samples, R0 = Formula.Parse(Variables.Samples) } }),
        new FunctionSetting("initial", "r0", d => [.. Variables.Coordinates(d), Variables.Profile, Variables.Samples], (p, r0) =>
            p with { Initial = p.Initial with { R0 = Values.Radiation(r0, p.Initial.Samples is not null) } }),
        Switch("initial", "orthogonalize", (p, on) => p with { Initial = p.Initial with { Orthogonalize = on } }),

        Choice<Method>("method", (solver, method) => solver with { Method = method }),
        Solver("until", "steady", (solver, time) => solver with { Until = time }),
        Solver("tolerance", null, (solver, tolerance) => solver with { Tolerance = tolerance }),
        Solver("max_time", "auto", (solver, time) => solver with { MaxTime = time }),
        Solver("half_width", "auto", (solver, width) => solver with { HalfWidth = width }),
        Solver("points", "auto", (solver, points) => solver with { Points = Values.Points(points) }),
        Solver("dt", "auto", (solver, step) => solver with { Dt = step }),
        Choice<Boundary>("boundary", (solver, boundary) => solver with { Boundary = boundary }),
        Choice<Frame>("frame", (solver, frame) => solver with { Frame = frame }),
        Switch("solver", "exact_check", (p, on) => p with { Solver = p.Solver with { ExactCheck = on } }),
        new NumberSetting("solver", "smallest", (p, share) => p with { Solver = p.Solver with { Smallest = Values.Smallest(share) } })
        {
            Since = new(0, 2),
        },

        new NumberSetting("record", "every", (p, time) => p with { Record = p.Record with { Every = time } }) { Positive = true },
        new TimesSetting("record", "fields", (p, times) => p with { Record = p.Record with { Fields = times } }),
    ];

    /// <summary>Those of this release.</summary>
    public static IReadOnlyList<Setting> All { get; } = new ReadingRules(Releases.Current, Entries).Settings;

    public static IEnumerable<string> Sections => All.Select(setting => setting.Section).Distinct();

    public static Setting? Find(string name) => All.FirstOrDefault(setting => setting.Name == name);

    private static ChoiceSetting Switch(string section, string name, Func<Problem, bool, Problem> set) =>
        new(section, name, ["true", "false", "yes", "no"], (p, word) => set(p, word is "true" or "yes"));

    private static ChoiceSetting Choice<T>(string name, Func<SolverSettings, T, SolverSettings> set)
        where T : struct, Enum => new(
            "solver",
            name,
            [.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant())],
            (p, word) => p with { Solver = set(p.Solver, Enum.Parse<T>(word, ignoreCase: true)) });

    private static NumberSetting Solver(string name, string? keyword, Func<SolverSettings, double, SolverSettings> set) =>
        new("solver", name, (p, value) => p with { Solver = set(p.Solver, value) }) { Keyword = keyword, Positive = true };
}
