using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using NlsSweep.Sweeps.Settings;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Tests;

/// <summary>Whatever later releases add, a file that an earlier one read keeps its meaning and its columns.</summary>
public sealed class NewerNameTests
{
    private static readonly Version Later = new(99, 0);

    // Two settings and a variable that stand in for those of a later release. The first shows in the problem as its max_time.
    private static readonly Setting[] LaterSettings =
    [
        .. SettingTable.Entries,
        new NumberSetting("solver", "horizon", (p, time) => p with { Solver = p.Solver with { MaxTime = time } })
        {
            Since = Later,
            Keyword = "never",
        },
        new FunctionSetting("model", "drive", _ => ["x", "t"], (p, drive) => p with { Model = p.Model with { Potential = drive } })
        {
            Since = Later,
        },
    ];

    public static TheoryData<string> NamesThatLaterReleasesUse =>
        [.. "t delta step mass loss dispersion u0 fate numerics rank smallest solitons_out min max state".Split(' ')];

    [Fact]
    public void TheColumnsOfTheFirstReleaseKeepTheirNamesAndPlaces()
    {
        const string First = """
            point a soliton status reason omega_inf omega_inf_err v_inf v_inf_err shift_inf phase_inf t_end omega_end v_end d_end gamma_end
            xi_end position_end mass_soliton mass_radiated mass_drift energy_drift mass_transmitted mass_reflected mass_trapped half_width
            points dt steps cpu_seconds shift_inf_err phase_inf_err end_err spectral_tail orthogonality_residual omega_exact v_exact
            solitons_exact note
            """;
        string[] expected = First.Split(' ', '\n');

        Assert.Equal(expected, Names(new TableShape(["a"], 1, 2, ExactCheck: true)).Take(expected.Length));
    }

    [Fact]
    public void EveryColumnIsReservedOrMakesWayForAnAxis() => Assert.All(
        from dimension in Enumerable.Range(1, 3)
        from name in Names(new TableShape([], dimension, 2, ExactCheck: true))
        where AxisNames.WhyNot(name) is null && name is not ("half_width" or "points" or "dt")
        select new TableShape([name], dimension, 2, ExactCheck: true),
        shape => Assert.Contains($"{shape.Axes[0]}_result", Names(shape)));

    [Theory]
    [MemberData(nameof(NamesThatLaterReleasesUse))]
    public void AnAxisKeepsItsMeaningAndItsColumn(string name)
    {
        SweepPlan plan = Yaml.Plan($"{{model: {{potential: {name}*sech(x)}}, initial: {{v0: 2*{name}}}, sweep: {{{name}: [3]}}}}");

        Assert.Equal(Yaml.Plan("{model: {potential: 3*sech(x)}, initial: {v0: 6}}").Valid().Key, plan.Valid().Key);
        Assert.Equal(name, Names(plan.Shape)[1]);
        Assert.Equal(Names(plan.Shape with { Axes = [] }).Length + 1, Names(plan.Shape).Distinct().Count());
    }

    [Fact]
    public void ANewerColumnTakesTheFirstNameThatIsFree() =>
        Assert.Contains("numerics_result_result", Names(new TableShape(["numerics", "numerics_result"], 1, 1, ExactCheck: false)));

    [Fact]
    public void AnAxisShadowsAFunction()
    {
        Assert.Equal("(2*tanh)", Formula.Parse("2*tanh", ["tanh"]).ToString());
        Assert.Contains("is an axis here", Assert.Throws<FormulaException>(() => Formula.Parse("tanh(x)", ["tanh"])).Message);
        Assert.Equal("tanh(x)", Formula.Parse("Tanh(x)", ["Tanh"]).ToString());
    }

    [Fact]
    public void AnAxisShadowsANewerVariableKeywordAndFixedSetting()
    {
        Problem problem = ReadLater("""
            model:
              drive: drive*noise(t, x)
            solver: {horizon: never}
            sweep: {t: [1], never: [2], drive: [3]}
            """);

        Assert.Equal((Formula.Parse("3*noise(1, x)"), 2), (problem.Model.Potential, problem.Solver.MaxTime));
    }

    [Theory]
    [InlineData("sweep: {horizon: [5]}", 5.0, 0)]
    [InlineData("{sweep: {horizon: [5]}, where: horizon > 1}", 5.0, 0)]
    [InlineData("{sweep: {horizon: [5]}, initial: {v0: horizon}}", null, 5)]
    [InlineData("{sweep: {horizon: [5]}, initial: [{v0: [horizon]}], solver: {horizon: 7}}", 7.0, 5)]
    [InlineData("{sweep: {horizon: [5]}, solver: {horizon: 2*horizon}}", 10.0, 0)]
    [InlineData("{sweep: {horizon: [5]}, record: {every: horizon}}", null, 0)]
    [InlineData("{sweep: {max_time: [5]}, initial: {v0: max_time}}", 5.0, 5)]
    public void AnAxisSetsANewerSettingOnlyIfNoFormulaUsesIt(string sweep, double? setting, double velocity)
    {
        Problem problem = ReadLater(sweep);

        Assert.Equal((setting, velocity), (problem.Solver.MaxTime, problem.Initial.V0.X1));
    }

    [Fact]
    public void AReleaseHasTheSettingsOfItsTime()
    {
        var lenient = new NumberSetting("solver", "horizon", (p, _) => p) { ReplacedIn = Later };
        var strict = new NumberSetting("solver", "horizon", (p, _) => p) { Positive = true };

        Assert.DoesNotContain(new ReadingRules(Releases.First, LaterSettings).Settings, setting => setting.Since != Releases.First);
        Assert.Equal([lenient], new ReadingRules(Releases.First, [lenient, strict]).Settings);
        Assert.Equal([strict], new ReadingRules(Later, [lenient, strict]).Settings);
    }

    [Fact]
    public void EverySettingThatTheFirstReleaseLackedSaysSo() => Assert.Equal(
        "dimension beta potential omega0 v0 d0 gamma0 samples r0 orthogonalize method until tolerance max_time half_width points dt "
            + "boundary frame exact_check every fields",
        string.Join(' ', ReadingRules.ForStored(Releases.First).Settings.Select(setting => setting.Name)));

    [Theory]
    [InlineData("sweep: {unused: [1, 2]}")]
    [InlineData("solver: {boundary: zero}")]
    [InlineData("initial: {omega0: -1}")]
    public void ChecksThatRefuseAFileDoNotLockAStoredSweepOut(string sweep)
    {
        Assert.Null(Yaml.Read(sweep).Plan);
        Assert.NotNull(SweepReader.Read(new SweepSource("kick.yaml", sweep), rules: ReadingRules.ForStored(Releases.First)).Plan);
    }

    private static string[] Names(TableShape shape) => [.. ResultColumns.For(shape).Select(column => column.Name)];

    private static Problem ReadLater(string sweep)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) =
            SweepReader.Read(new SweepSource("kick.yaml", sweep), rules: new ReadingRules(Later, LaterSettings));
        Assert.Empty(messages);
        return plan!.Valid().Problem;
    }
}
