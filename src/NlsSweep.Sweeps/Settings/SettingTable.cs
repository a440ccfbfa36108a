using NlsSweep.Physics.Problems;

namespace NlsSweep.Sweeps.Settings;

/// <summary>Every setting of a sweep file, and where it goes in the problem. One that is left out keeps the problem's default.</summary>
internal static class SettingTable
{
    /// <summary>The settings in the order of reading. The dimension is first because others depend on it.</summary>
    public static IReadOnlyList<Setting> All { get; } =
    [
        new NumberSetting("model", "dimension", (p, d) => p with { Model = p.Model with { Dimension = Values.Dimension(d) } })
        {
            Constant = true,
        },
        new FunctionSetting("model", "beta", _ => [Variables.Density], (p, beta) =>
            p with { Model = p.Model with { Beta = Values.Beta(beta) } }),
        new FunctionSetting("model", "potential", LabCoordinates, (p, potential) => potential.Value == 0
            ? p
            : throw new InvalidValueException("this version solves in free space only. Set 'potential: 0'.")),

        new NumberSetting("initial", "omega0", (p, omega) => p with { Initial = p.Initial with { Omega0 = omega } })
        {
            Positive = true,
        },
        new VectorSetting("initial", "v0", (p, velocity) => p with { Initial = p.Initial with { V0 = velocity } }),
        new VectorSetting("initial", "d0", (p, position) => p with { Initial = p.Initial with { D0 = position } }),
        new NumberSetting("initial", "gamma0", (p, gamma) => p with { Initial = p.Initial with { Gamma0 = gamma } }),
        new FunctionSetting("initial", "r0", d => [.. Variables.Coordinates(d), Variables.Profile], (p, radiation) =>
            p with { Initial = p.Initial with { R0 = radiation } }),
        new ChoiceSetting("initial", "orthogonalize", ["true", "false", "yes", "no"], (p, word) =>
            p with { Initial = p.Initial with { Orthogonalize = word is "true" or "yes" } }),

        new ChoiceSetting("solver", "method", ["split"], (p, _) => p) { Unsupported = ["sifp"] },
        Solver("until", "steady", (solver, time) => solver with { Until = time }),
        Solver("tolerance", null, (solver, tolerance) => solver with { Tolerance = tolerance }),
        Solver("max_time", "auto", (solver, time) => solver with { MaxTime = time }),
        Solver("half_width", "auto", (solver, width) => solver with { HalfWidth = width }),
        Solver("points", "auto", (solver, points) => solver with { Points = Values.Points(points) }),
        Solver("dt", "auto", (solver, step) => solver with { Dt = step }),
        new ChoiceSetting("solver", "boundary", ["absorbing", "periodic"], (p, word) =>
            p with { Solver = p.Solver with { Boundary = Enum.Parse<Boundary>(word, ignoreCase: true) } })
        {
            Unsupported = ["zero"],
        },
        new ChoiceSetting("solver", "frame", ["moving"], (p, _) => p) { Unsupported = ["fixed"] },
    ];

    public static IEnumerable<string> Sections => All.Select(setting => setting.Section).Distinct();

    public static Setting? Find(string name) => All.FirstOrDefault(setting => setting.Name == name);

    /// <summary>The variables of a potential.</summary>
    public static IReadOnlyList<string> LabCoordinates(int dimension) =>
        dimension == 1 ? ["x"] : [.. Enumerable.Range(1, dimension).Select(axis => $"x{axis}")];

    private static NumberSetting Solver(string name, string? keyword, Func<SolverSettings, double, SolverSettings> set) =>
        new("solver", name, (p, value) => p with { Solver = set(p.Solver, value) }) { Keyword = keyword, Positive = true };
}
