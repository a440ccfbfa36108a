using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Tests;

public sealed class CsvTableTests
{
    private static readonly SweepPlan Plan = Yaml.Plan("sweep: {v0: [-0.5, 1]}\nsolver: {frame: fixed}");

    private static readonly Outcome Steady = new(Status.Steady)
    {
        Limits = new(0.1 + 0.2, 2e-7, new(3, 30, 300), new(4), new(5), 6) { ShiftError = new(25), PhaseError = 26 },
        EndTime = 7,
        End = new(8, Velocity: new(9), Position: new(13), D: new(10), Gamma: 11, Xi: 12),
        Balance = new(14, 15, 16, 17) { SolitonMassError = 37, LostMass = 41, LostMassError = 42 },
        Partition = new(27, 28, 29),
        PartitionError = new(38, 39, 40),
        Used = new(18, 19, 20, SpectralTail: 24),
        Steps = 21,
        EndError = 23,
        Note = "ω",
        InitialMass = 36,
        FinalState = new([FinalStates.Soliton(Fate.Free, omega: 4), FinalStates.Soliton(Fate.Free)], Fate.Split, 15, 35),
        Oscillation = new(31, 32, 33, 34, Sloshes: false),
    };

    [Fact]
    public async Task EachValueIsUnderItsColumnAndAMissingOneIsEmpty()
    {
        using var folder = new TemporaryFolder();
        ResultRow[] rows = [Row(Steady), new(Plan[1], new(new(Status.Collapsed, "why") { EndTime = double.NaN }, 0) { Numerics = 31 })];

        await new CsvTable(Plan).WriteAsync(folder["results.csv"], rows.ToAsyncEnumerable());

        Assert.Equal(
            "point,v0,status,reason,omega_inf,omega_inf_err,v_inf,v_inf_err,shift_inf,phase_inf,"
            + "t_end,omega_end,v_end,d_end,gamma_end,xi_end,position_end,mass_soliton,mass_radiated,mass_drift,energy_drift,"
            + "mass_transmitted,mass_reflected,mass_trapped,"
            + "half_width,points,dt,steps,cpu_seconds,shift_inf_err,phase_inf_err,end_err,spectral_tail,orthogonality_residual,note,"
            + "numerics,fate,solitons_out,mass_initial,mass_in_solitons,"
            + "oscillation_frequency,oscillation_frequency_err,oscillation_amplitude,oscillation_amplitude_err,mass_radiated_err,"
            + "mass_soliton_err,mass_transmitted_err,mass_reflected_err,mass_trapped_err,mass_lost,mass_lost_err\r\n"
            + "0,-0.5,steady,,0.30000000000000004,2E-07,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,29,27,28,18,19,20,21,22,25,26,23,24,,ω,"
            + "30,split,2,36,6,31,32,33,34,35,37,40,38,39,41,42\r\n"
            + "1,1,collapsed,why,,,,,,,,,,,,,,,,,,,,,,,,0,0,,,,,,,31,,,,,,,,,,,,,,,\r\n",
            File.ReadAllText(folder["results.csv"]));
        Assert.Equal([folder["results.csv"]], Directory.GetFiles(folder.Root));
    }

    [Theory]
    [InlineData("a, \"b\"\nc", "\"a, \"\"b\"\"\nc\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @sum", "' @sum")]
    [InlineData("-2;=3", "\"'-2;=3\"")]
    public void TextStaysText(string reason, string cell) =>
        Assert.StartsWith($"0,-0.5,failed,{cell},", new CsvTable(Plan).Line(Row(new Outcome(Status.Failed, reason))));

    [Fact]
    public void AnAxisNamedAfterASettingHasOneColumn()
    {
        string[] names = [.. ResultColumns.For(new(["dt"], 1, Solitons: 1, ExactCheck: false)).Select(column => column.Name)];

        Assert.Equal((1, 1), (names.IndexOf("dt"), names.LastIndexOf("dt")));
    }

    [Fact]
    public void AVectorHasAColumnForEachDimension()
    {
        IEnumerable<(string, double?)> cells = ResultColumns.For(new([], 3, Solitons: 1, ExactCheck: false)).OfType<Column.Real>()
            .Select(column => (column.Name, column.Cell(Row(Steady))));

        Assert.Equal([("v_inf_1", 3), ("v_inf_2", 30), ("v_inf_3", 300), ("v_inf_err_1", 4)], cells.Skip(2).Take(4));
    }

    [Theory]
    [InlineData("v_inf_2", "v_inf_err_2")]
    [InlineData("gamma_end", "end_err")]
    [InlineData("mass_radiated", "mass_radiated_err_result")]
    [InlineData("oscillation_frequency_result", "oscillation_frequency_err")]
    [InlineData("oscillation_frequency", null)]
    [InlineData("omega_inf_err", null)]
    [InlineData("t_end", null)]
    public void AColumnKnowsItsErrorWhateverNamesTheAxesHaveTaken(string column, string? error) =>
        Assert.Equal(error, ResultColumns.ErrorOf(new(["mass_radiated_err", "oscillation_frequency"], 2, 1, ExactCheck: false), column));

    [Fact]
    public async Task AWriteThatBreaksOffLeavesNoFile()
    {
        using var folder = new TemporaryFolder();
        IAsyncEnumerable<ResultRow> rows = AsyncEnumerable.Range(0, 2).Select(j => j == 0 ? Row(Steady) : throw new IOException());

        await Assert.ThrowsAsync<IOException>(() => new CsvTable(Plan).WriteAsync(folder["results.csv"], rows));
        await Assert.ThrowsAsync<IOException>(
            () => new CsvTable(Plan).WriteWithSolitonsAsync(folder["results.csv"], folder["solitons.csv"], rows));

        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private static ResultRow Row(Outcome outcome) => new(Plan[0], new SimulationResult(outcome, CpuSeconds: 22) { Numerics = 30 });
}
