using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using static NlsSweep.Fixtures.FinalStates;

namespace NlsSweep.Sweeps.Tests;

public sealed class SolitonTableTests
{
    private const string Header = "rank,fate,status,mass,omega_inf,omega_inf_err,v_inf,v_inf_err,shift_inf,shift_inf_err,phase_inf,"
        + "phase_inf_err,mass_err,method,oscillation_frequency,oscillation_frequency_err,oscillation_amplitude,oscillation_amplitude_err,"
        + "reason";

    [Fact]
    public async Task EachValueIsUnderItsColumnAndAPointWithoutSolitonsHasNoRow()
    {
        SweepPlan plan = Yaml.Plan("sweep: {omega0: [0.5, 1.5, 2.5]}");
        var limits = new Limits(3, 4, new(5), new(6), new(7), 9) { ShiftError = new(8), PhaseError = 10 };
        var swinging = new OutgoingSoliton(Fate.Trapped, Status.Unsettled, 2, 11, limits, LimitSource.Simulation)
        {
            Oscillation = new(12, 13, 14, 15, Sloshes: true),
            Reason = "=it swings, still",
        };
        OutgoingSoliton small = Soliton(null, omega: 0.25, velocity: -1) with { Source = LimitSource.Scattering, MassError = double.NaN };

        string[] lines = await WriteAsync(plan, Ending(null), Ending(Fate.Split, swinging, small), new Outcome(Status.Failed));

        Assert.Equal(
            [
                $"point,omega0,{Header}",
                "1,1.5,0,trapped,unsettled,2,3,4,5,6,7,8,9,10,11,simulation,12,13,14,15,\"'=it swings, still\"",
                "1,1.5,1,,steady,1,0.25,1E-07,-1,1E-07,0,0,0,0,,scattering,,,,,",
            ],
            lines);
    }

    [Fact]
    public async Task ATimedRunHasOnlyTheHeader() =>
        Assert.Equal([$"point,{Header}"], await WriteAsync(Yaml.Plan("solver: {until: 1}"), new Outcome(Status.Finished)));

    [Fact]
    public async Task SeveralTypedSolitonsListTheFinalStateOnce()
    {
        Outcome three = Ending(Fate.Split, Soliton(Fate.Free, 9), Soliton(Fate.Free, 4), Soliton(Fate.Free, 1));

        string[] lines = await WriteAsync(Yaml.Plan("initial: [{d0: -9}, {d0: 9}]"), three with { Next = three });

        Assert.Equal(["0,0,free,steady,6", "0,1,free,steady,4", "0,2,free,steady,2"], lines.Skip(1).Select(line => line[..17]));
    }

    [Fact]
    public void PointsThatShareASimulationEachHaveTheirOwnVelocities()
    {
        SweepPlan plan = Yaml.Plan("{model: {dimension: 2}, initial: {v0: [0, p]}, sweep: {p: [3]}}");
        var table = new SolitonTable(plan.Shape);
        Outcome atRest = Ending(Fate.Split, Soliton(Fate.Free, velocity: 1), Soliton(Fate.Free, velocity: -2));

        var rows = table.Rows(new ResultRow(plan[0], new(atRest, 0)))
            .Select(cells => table.Columns.Select(column => column.Name).Zip(cells).ToDictionary());

        Assert.Equal([(1.0, 3.0), (-2.0, 3.0)], rows.Select(row => ((double)row["v_inf_1"]!, (double)row["v_inf_2"]!)));
    }

    [Fact]
    public void AnAxisKeepsItsName() => Assert.Equal(
        ["point", "mass", "rank", "fate", "rank_result", "fate_result", "status", "mass_result"],
        new SolitonTable(new(["mass", "rank", "fate"], 1, 1, ExactCheck: false)).Columns.Select(column => column.Name).Take(8));

    private static async Task<string[]> WriteAsync(SweepPlan plan, params Outcome[] outcomes)
    {
        using var folder = new TemporaryFolder();
        IEnumerable<ResultRow> rows =
            from one in outcomes.Index()
            from soliton in Enumerable.Range(0, plan.Shape.Solitons)
            select new ResultRow(plan[one.Index], new(one.Item, 0), soliton);
        await new CsvTable(plan).WriteWithSolitonsAsync(folder["results.csv"], folder["solitons.csv"], rows.ToAsyncEnumerable());
        Assert.Equal(1 + (outcomes.Length * plan.Shape.Solitons), File.ReadAllLines(folder["results.csv"]).Length);
        return File.ReadAllLines(folder["solitons.csv"]);
    }
}
