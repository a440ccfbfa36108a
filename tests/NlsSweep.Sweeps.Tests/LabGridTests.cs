using System.Numerics;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Exports;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Tests;

/// <summary>Fields at the places of <c>record.x</c>, against solitons in closed form.</summary>
public sealed class LabGridTests
{
    private const string Grid = "record: {fields: [0, 1], x: {from: -41, to: 43, count: 132}}\n";
    private const string Timed = "solver: {until: 1, tolerance: 1e-7";

    [Theory]
    [InlineData("}", 1)]
    [InlineData("}", 0.3)]
    [InlineData(", frame: fixed}", 1)]
    [InlineData(", boundary: periodic}", 1)]
    public void AMovingSolitonIsRightAtEveryPlace(string solver, double dispersion)
    {
        Row[] rows = Rows($"model: {{dispersion: {dispersion}}}\ninitial: {{v0: 3, d0: -2, gamma0: 0.4}}\n{Grid}{Timed}{solver}");

        Assert.Equal(2 * 132, rows.Length);
        Assert.All(rows, row =>
        {
            Complex exact = Soliton(row, v0: 3, d0: -2, dispersion) * Complex.FromPolarCoordinates(1, 0.4);
            Assert.InRange((row.U!.Value - exact).Magnitude, 0, 1e-7);
            Assert.Equal(exact.Magnitude, row.Phi!.Value, 1e-6);
            Assert.InRange(row.R!.Value.Magnitude, 0, 1e-6);
        });
    }

    [Theory]
    [InlineData(30, 1)]
    [InlineData(14, -2)]
    public void SeveralSolitonsAddUp(double distance, double velocity) => Assert.All(
        Rows($"initial: [{{d0: -{distance}}}, {{d0: {distance}, v0: {velocity}}}]\n{Grid}solver: {{until: 1}}"),
        row => Assert.InRange((row.U!.Value - Soliton(row, 0, -distance) - Soliton(row, velocity, distance)).Magnitude, 0, 1e-6));

    [Fact]
    public void WhatWasNotSimulatedIsEmpty()
    {
        Row[] walls = Rows($"initial: {{v0: 3}}\n{Grid}{Timed}, boundary: zero, half_width: 20}}");
        Row[] oneFailed = Rows($"initial: [{{d0: -30}}, {{d0: 300, r0: 1/(y - y)}}]\n{Grid}solver: {{until: 1}}");

        Assert.All(walls, row => Assert.Equal(Math.Abs(row.X - (3 * row.T)) > 20, row.U is null));
        Assert.All(oneFailed, row => Assert.Null(row.U));
    }

    [Fact]
    public void ARingHoldsEveryPlace()
    {
        // The carrier exp(i·v0·x/2) fits the ring, whose length is 12π.
        Row[] rows = Rows($"initial: {{v0: 10}}\n{Grid}{Timed}, boundary: periodic, half_width: 6*pi}}");

        Assert.All(rows, row =>
        {
            double nearestImage = (10 * row.T) + Math.IEEERemainder(row.X - (10 * row.T), 12 * Math.PI);
            Assert.InRange((row.U!.Value - Soliton(row with { X = nearestImage }, 10, 0)).Magnitude, 0, 1e-7);
        });
    }

    [Fact]
    public void AMovingRingThatItsCarrierDoesNotFitIsNotContinued() => Assert.All(
        Rows($"initial: {{v0: 1}}\n{Grid}solver: {{until: 1, tolerance: 1e-4, boundary: periodic, half_width: 16.01}}"),
        row => Assert.Equal(Math.Abs(row.X - row.T) > 16.01, row.U is null));

    [Fact]
    public void RadiationThatAnotherBoxDoesNotFeelLeavesNoErrorAndNoValueOutsideItsBox()
    {
        Row[] rows = Rows("""
            initial: [{d0: 0, r0: 0.5*exp(-y^2 + 3*i*y)}, {d0: 600}]
            solver: {until: 0.1, tolerance: 1e-2}
            record: {fields: [0.1], x: {from: 0, to: 600, count: 3}}
            """);

        Assert.Equal([false, true, false], rows[..3].Select(row => row.U is not null));
        Assert.All(rows, row => Assert.Null(row.Error));
    }

    [Theory]
    [InlineData("initial: {u0: sech(x) + 0.1*exp(-abs(x - 0.3))}", 0.1, 0)]
    [InlineData("initial: {r0: 0.1*exp(-sqrt((y - 0.3)^2))}", 0.1, 0)]
    [InlineData("model: {potential: -2*tanh(0.5)*delta(x)}\ninitial: {u0: sech(abs(x) + 0.5)}", 0, 0.5)]
    public void TheErrorCoversACornerThatNoMeshHolds(string start, double peak, double shift) => Assert.All(
        Rows($"{start}\nsolver: {{until: 0.05, tolerance: 2e-2}}\nrecord: {{fields: [0], x: {{from: -0.999, to: 1.2, step: 0.003}}}}"),
        row => Assert.InRange(
            row.Error!.Value,
            (row.U!.Value - (peak * Math.Exp(-Math.Abs(row.X - 0.3))) - (1 / Math.Cosh(Math.Abs(row.X) + shift))).Magnitude,
            0.05));

    /// <summary>The true u is from a separate split-step solver, and is good to 3e-6.</summary>
    [Fact]
    public void TheErrorCoversTheWaveOnACornerOfThePotential()
    {
        Row row = Rows("""
            model: {potential: abs(x)}
            solver: {until: 2, tolerance: 1e-3}
            record: {fields: [2], x: {from: 0, to: 1, count: 2}}
            """)[0];

        Assert.InRange(row.Error!.Value, (row.U!.Value - new Complex(0.173185, 0.997197)).Magnitude, 2e-4);
    }

    [Fact]
    public void ARootOfTheProfileIsNoCorner() => Assert.All(
        Rows($"initial: {{r0: 0.1*phi^1.5}}\n{Grid}solver: {{until: 1, tolerance: 1e-4}}"),
        row => Assert.InRange(row.Error!.Value, 0, 1e-3));

    [Fact]
    public void AWaveThatStartsWithAJumpHasNoError() => Assert.All(
        Rows($"initial: {{u0: 0.06*(abs(x) < 1) + sech(x)}}\n{Grid.Replace("[0, 1]", "[0]")}solver: {{until: 0.05, tolerance: 2e-2}}"),
        row => Assert.Equal((true, null), (row.U is not null, row.Error)));

    /// <summary>The logarithmic equation has the soliton e·exp(−r²/2) in the plane, with ω = 0 for β = log ρ.</summary>
    [Fact]
    public void EachDirectionOfThePlaneHasItsOwnPlaces()
    {
        double?[][] rows = Cells("""
            model: {dimension: 2, beta: log(rho)}
            initial: {omega0: 0, v0: [2, -1], d0: [0.5, 0]}
            solver: {until: 0.1, tolerance: 1e-3}
            record: {fields: [0.1], x: [{from: 2, to: -1, count: 8}, {from: -1, to: 0.5, count: 3}]}
            """);

        Assert.Equal([-1, -0.25, 0.5], rows.Select(row => row[2]).Distinct());
        Assert.Equal((24, -1, 2), (rows.Length, rows[0][1], rows[7][1]));
        Assert.All(rows, row =>
        {
            (double x1, double x2) = (row[1]!.Value, row[2]!.Value);
            var exact = Complex.FromPolarCoordinates(
                Math.Exp(1 - ((Math.Pow(x1 - 0.7, 2) + Math.Pow(x2 + 0.1, 2)) / 2)), x1 - (x2 / 2) - (0.1 * 5 / 4));
            Assert.InRange((new Complex(row[3]!.Value, row[4]!.Value) - exact).Magnitude, 0, 1e-3);
        });
    }

    [Fact]
    public void OnlyTheBoxThatItNeedsIsInTheKey()
    {
        SweepPlan plan = Yaml.Plan(Grid + "sweep: {v0: [0, 1, 30]}");

        Assert.Equal(plan.Valid(0).Key, plan.Valid(1).Key);
        Assert.NotEqual(plan.Valid(0).Key, plan.Valid(2).Key);
        Assert.Equal(plan.Valid(0).Key, Yaml.Plan(Grid.Replace("132", "7")).Valid().Key);
        Assert.Equal(
            $"numerics={NumericsVersion.Current};fields=0,1",
            ProblemKey.CanonicalText(Yaml.Plan("record: {fields: [0, 1]}").Valid().Simulated));
    }

    [Theory]
    [InlineData("record: {x: {from: 0, to: 1, count: 3}}", "but not when")]
    [InlineData("record: {fields: [], x: {from: 0, to: 1, count: 3}}", "but not when")]
    [InlineData("record: {fields: 1, x: [-5, 5, 11]}", "'x' takes a range, as in")]
    [InlineData("record: {fields: 1, x: {from: 0, to: 1}}", "either 'count' or 'step'")]
    [InlineData("{model: {dimension: 3}, record: {fields: 1, x: [{from: 0, to: 1, count: 3}, 0]}}", "each of the 3 directions")]
    [InlineData("{model: {dimension: 3}, record: {fields: 1, x: {from: 0, to: 1, count: 200}}}", "8,000,000 places")]
    public void AMistakeIsNamed(string text, string message) => Assert.Contains(message, Assert.Single(Yaml.Read(text).Messages));

    [Fact]
    public void EveryColumnHasWordsOfItsOwn()
    {
        var shape = new TableShape([], 2, 2, true);
        IEnumerable<string> columns =
        [
            .. ResultColumns.For(shape).Select(column => column.Name),
            .. new SolitonTable(shape).OwnNames,
            .. RecordTable.Trajectories(shape).Names,
            .. RecordTable.Fields(shape).Names,
        ];

        Assert.DoesNotContain(columns, column => LongNames.Of(column).Contains('_'));
        Assert.Equal("error of final velocity v∞, component 2", LongNames.Of("v_inf_err_2"));
        Assert.Equal("mean of gamma", LongNames.Of("gamma_mean", "gamma"));
    }

    /// <summary>The soliton of β = 2ρ with ω = 1.</summary>
    private static Complex Soliton(Row row, double v0, double d0, double dispersion = 1) => Complex.FromPolarCoordinates(
        1 / Math.Cosh((row.X - d0 - (v0 * row.T)) / Math.Sqrt(dispersion)),
        (v0 * row.X / (2 * dispersion)) + ((1 - (v0 * v0 / (4 * dispersion))) * row.T));

    private static double?[][] Cells(string sweep)
    {
        SweepPlan plan = Yaml.Read(sweep).Plan!;
        var result = new SimulationResult(Simulation.Run(plan.Valid().Simulated, TestContext.Current.CancellationToken), 0);
        var point = new RecordedPoint(plan.Valid(), result, result.Recordings());
        double?[][] rows = [.. RecordTable.Fields(plan.Shape).Of(point).SelectMany(part => part.Rows)];
        Assert.NotEmpty(rows);
        return rows;
    }

    private static Row[] Rows(string sweep) => Array.ConvertAll(Cells(sweep), row =>
        new Row(row[0]!.Value, row[1]!.Value, Joined(row[2], row[3]), row[5], Joined(row[6], row[7]), row[8]));

    private static Complex? Joined(double? re, double? im) => re is null ? null : new Complex(re.Value, im!.Value);

    private sealed record Row(double T, double X, Complex? U, double? Phi, Complex? R, double? Error);
}
