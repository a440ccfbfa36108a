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
        new FunctionSetting("model", "beta", Variables.OfLaw, (p, beta) =>
            p with { Model = p.Model with { Beta = Values.Beta(beta) } }),
        new FunctionSetting("model", "potential", Variables.OfPotential, (p, potential) =>
            p with { Model = p.Model with { Potential = Values.RealFunction("potential", potential) } }),

        new NumberSetting("model", "dispersion", (p, factor) => p with { Model = p.Model with { Dispersion = factor } })
        {
            Positive = true,
            Since = new(0, 2),
        },
        new FunctionSetting("model", "loss", Variables.OfLaw, (p, loss) =>
            p with { Model = p.Model with { Loss = Values.RealFunction("loss", loss) } })
        {
            MayBeAxis = true,
            Since = new(0, 2),
        },
        new NumberSetting("model", "constant_after", (p, time) =>
            p with { Model = p.Model with { ConstantAfter = Values.NotNegative("constant_after", time) } })
        {
            Since = new(0, 2),
        },
        new ChoiceSetting("initial", "state", ["soliton", "ground"], (p, word) =>
            p with { Initial = p.Initial with { State = Enum.Parse<InitialProfile>(word, ignoreCase: true) } })
        {
            Since = new(0, 2),
        },
        new FrequencySetting("initial", "omega0", (p, omega) => p with { Initial = p.Initial with { Omega0 = omega } }),
        new NumberSetting("initial", "mass", (p, mass) => p with { Initial = p.Initial with { Mass = mass } })
        {
            Positive = true,
            Since = new(0, 2),
        },
        new VectorSetting("initial", "v0", (p, velocity) => p with { Initial = p.Initial with { V0 = velocity } }),
        new VectorSetting("initial", "d0", (p, position) => p with { Initial = p.Initial with { D0 = position } }),
        new NumberSetting("initial", "gamma0", (p, gamma) => p with { Initial = p.Initial with { Gamma0 = gamma } }),
        new SamplesSetting("initial", Variables.Samples, (p, samples) =>
            p with { Initial = p.Initial with { Samples = samples, R0 = Formula.Parse(Variables.Samples) } }),
        new FunctionSetting("initial", "r0", Variables.OfRadiation, (p, r0) =>
            p with { Initial = p.Initial with { R0 = Values.Wave("r0", r0, p.Initial.Samples is not null) } }),
        new FunctionSetting("initial", "u0", Variables.OfField, (p, u0) =>
            p with { Initial = p.Initial with { U0 = Values.Wave("u0", u0, p.Initial.Samples is not null), R0 = Formula.Of(0) } })
        {
            Since = new(0, 2),
        },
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
        new ChoiceSetting("solver", "symmetry", ["auto", "none"], (p, word) =>
            p with { Solver = p.Solver with { Symmetry = Enum.Parse<SymmetryUse>(word, ignoreCase: true) } })
        {
            Since = new(0, 2),
        },
        new NumberSetting("solver", "max_cpu_seconds", (p, seconds) => p with { Solver = p.Solver with { MaxCpuSeconds = seconds } })
        {
            Keyword = "none",
            Positive = true,
            Constant = true,
            Since = new(0, 2),
        },

        new NumberSetting("record", "every", (p, time) => p with { Record = p.Record with { Every = time } }) { Positive = true },
        new TimesSetting("record", "fields", (p, times) => p with { Record = p.Record with { Fields = times } }),
        new LabGridSetting("record", "x", (p, grid) => p with { Record = p.Record with { LabGrid = grid } }) { Since = new(0, 2) },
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
