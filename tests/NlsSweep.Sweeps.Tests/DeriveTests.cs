using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using static NlsSweep.Fixtures.FinalStates;

namespace NlsSweep.Sweeps.Tests;

public sealed class DeriveTests
{
    private const string Sweep = "initial: {r0: a*phi}\nsweep: {a: [0.5]}\n";

    public static TheoryData<string> Formulas =>
    [
        .. Function.ByName.Keys.Except(["delta"]).Order().Select(name => $"{name}(v_inf)"),
        .. "+-*/^".Select(symbol => $"omega_inf {symbol} v_inf"),
        .. ((string[])["<", "<=", "==", "!=", "> 0 and 1 >", "> 1 or 0 >"]).Select(relation => $"(omega_inf {relation} v_inf)"),
        "min(omega_inf, v_inf)", "max(omega_inf, v_inf)", "v_inf^2", "v_inf^3", "v_inf^-1", "v_inf^-2", "v_inf^1.5", "2^v_inf",
        "atan(1/v_inf)", "sin(9*omega_inf)*cos(9*v_inf)/(2 + v_inf^2)",
    ];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void TheErrorCoversEveryValueThatTheInputsErrorsAllowAndLittleMore(string text)
    {
        Func<Outcome, (double? Value, double? Error)> derived = Derived(text);
        (Formula formula, var random, int tested) = (Formula.Parse(text), new Random(7), 0);
        for (int trial = 0; trial < 200; trial++)
        {
            (double omega, double v, double error) = (Draw(3), Draw(3), Math.Pow(10, -2 + Draw(2)));
            if (derived(Limited(omega, v, error)) is not ({ } value, { } bound))
            {
                continue;
            }

            double[] changes =
            [
                .. from p in Enumerable.Range(-4, 9)
                   from q in Enumerable.Range(-4, 9)
                   let moved = formula.Bind(name => name == "v_inf" ? v + (q * error / 4) : omega + (p * error / 4)).Value!.Value
                   where moved.Imaginary == 0 && double.IsFinite(moved.Real)
                   select Math.Abs(moved.Real - value),
            ];
            Assert.Equal(0, changes.Min());
            Assert.InRange(changes.Max(), error < 1e-3 && !text.Contains("9*") ? 0.9 * bound : 0, (bound * (1 + 1e-9)) + 1e-15);
            tested++;
        }

        Assert.InRange(tested, 30, 200);

        double Draw(double most) => most * ((2 * random.NextDouble()) - 1);
    }

    [Theory]
    [InlineData("1/v_inf")]
    [InlineData("log(v_inf)")]
    [InlineData("tan(pi/2 + v_inf)")]
    [InlineData("sqrt(-omega_inf)")]
    [InlineData("(sqrt(-omega_inf) > 0)")]
    [InlineData("step(log(-omega_inf))")]
    [InlineData("0*mass_transmitted")]
    public void ACellIsEmptyIfItHasNoValueOrItsErrorHasNoBound(string text) =>
        Assert.Equal((null, null), Derived(text)(Limited(1, 1e-9, 1e-6)));

    [Fact]
    public void AxesAreExactASumOfMassesHasTheirErrorsAndAnUncheckedInputLeavesNoError()
    {
        Outcome two = Ending(Fate.Split, Soliton(Fate.Transmitted), Soliton(Fate.Reflected));

        Assert.Equal((0.25, 0), Derived("a^2")(two));
        Assert.Equal(2e-7 / 4.25, Derived("mass_in_solitons/mass_initial")(two).Error!.Value, 1e-14);
        Assert.Equal((2, null), Derived("2*omega_inf")(Limited(1, 0, double.NaN)));
    }

    [Fact]
    public void DerivedColumnsComeLastMayNameEarlierOnesAndChangeNoKey()
    {
        SweepPlan plan = Yaml.Plan(Sweep + "derive:\n  E_inf: 3*omega_inf\n  gamma: E_inf - a");
        IReadOnlyList<Column> columns = ResultColumns.For(plan.Shape);
        var row = new ResultRow(plan[0], new(Limited(2, 0, 0.25), 0));

        Assert.Equal(
            [.. ResultColumns.For(Yaml.Plan(Sweep).Shape).Select(column => column.Name), "E_inf", "E_inf_err", "gamma", "gamma_err"],
            columns.Select(column => column.Name));
        Assert.Equal([6, 0.75, 5.5, 0.75], columns.TakeLast(4).Select(column => column.Number(row)));
        Assert.Equal("E_inf_err", ResultColumns.ErrorOf(plan.Shape, "E_inf"));
        Assert.Equal(Yaml.Plan(Sweep).Valid().Key, plan.Valid().Key);
    }

    [Fact]
    public void ADerivedColumnKeepsTheNameOfANewerColumn()
    {
        SweepPlan plan = Yaml.Plan(Sweep + "derive: {mass_initial: 2*mass_initial_result, mass: mass_initial}");
        var row = new ResultRow(plan[0], new(One(Fate.Free), 0));

        Assert.Equal(4.5, ResultColumns.Named(plan.Shape, "mass").Number(row));
        Assert.Equal(2.25, ResultColumns.Named(plan.Shape, "mass_initial_result").Number(row));
        Assert.Contains(("mass", CellType.Real), new SolitonTable(plan.Shape).Columns);
    }

    [Fact]
    public void AnAxisThatOnlyADerivedColumnNamesIsUsed() =>
        Assert.Single(Yaml.Plan("sweep: {measured: [1.1, 1.9]}\nderive: {miss: omega_inf - measured}").Derived);

    [Theory]
    [InlineData("derive: {T: mass_transmited}", "kick.yaml:3: 'T' cannot name 'mass_transmited'. Did you mean 'mass_transmitted'?")]
    [InlineData("derive: {T: 2*R, R: 1}", "only the derived columns above it")]
    [InlineData("derive: {T: T}", "only the derived columns above it")]
    [InlineData("derive: {T: fate}", "holds text")]
    [InlineData("derive: {T: v_inf/v0}", "list it as an axis")]
    [InlineData("derive: {T: v_inf}\nmodel: {dimension: 2}", "such as 'v_inf_1'")]
    [InlineData("derive: {T: abs(exp(i*phase_inf))}", "must be real")]
    [InlineData("derive: {T: 1 +, R: 1 - T}", "in 'T', at character")]
    [InlineData("derive: {T: }", "'T' has no value")]
    [InlineData("derive: {a: 1}", "an axis has that name")]
    [InlineData("derive: {status: 1}", "the results have a column of that name")]
    [InlineData("derive: {T: 1, T_err: 2}", "'T_err' is needed for its error")]
    [InlineData("derive: {end: 1}", "'end_err' is needed for its error")]
    [InlineData("derive: {'=cmd<b>': 1}", "a name is a letter")]
    [InlineData("derive: {exp: 1}", "its own meaning in formulas")]
    [InlineData("derive: [T]", "each with a formula")]
    [InlineData("derive: {c: 2*cpu_seconds, d: c}\nrefine: {column: d, budget: 9}", "differ from run to run")]
    public void AMistakeNamesItsCause(string section, string message) =>
        Assert.Contains(message, Assert.Single(Yaml.Read("initial: {r0: a*phi}\nsweep: {a: [0, 1]}\n" + section).Messages));

    [Fact]
    public void FormulasThatDoubleWithEachLineAreRefused()
    {
        string lines = string.Concat(Enumerable.Range(1, 40).Select(j => $"  f{j}: f{j - 1}*f{j - 1}\n"));

        Assert.Contains("'f10' has over 2,000 terms", Assert.Single(Yaml.Read($"{Sweep}derive:\n  f0: omega_inf\n{lines}").Messages));
    }

    private static Outcome Limited(double omega, double velocity, double error) =>
        new(Status.Steady) { Limits = new(omega, error, new(velocity), new(error), default, 0) };

    private static Func<Outcome, (double? Value, double? Error)> Derived(string formula)
    {
        SweepPlan plan = Yaml.Plan($"{Sweep}derive:\n  f: {formula}");
        (Column value, Column error) = (ResultColumns.Named(plan.Shape, "f"), ResultColumns.Named(plan.Shape, "f_err"));
        return outcome => new ResultRow(plan[0], new(outcome, 0)) is var row ? (value.Number(row), error.Number(row)) : default;
    }
}
