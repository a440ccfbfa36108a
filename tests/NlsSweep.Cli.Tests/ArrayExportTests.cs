using System.Net;
using NlsSweep.Cli.Terminal;
using NlsSweep.Dashboard;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using ParquetSharp;

namespace NlsSweep.Cli.Tests;

/// <summary>netCDF and HDF5 as xarray, h5py and ncdump read them. Python starts once, and check_arrays.py holds its assertions.</summary>
public sealed class ArrayExportTests : IDisposable
{
    private const string Python = "/usr/bin/python3";

    private const string Sample = """
        initial: {r0: a*phi}
        solver: {tolerance: 1e-3}
        record: {fields: [0, 1], x: {from: -6, to: 6, step: 0.3}}
        sweep: {sample: {count: 3, v0: {from: -1, to: 1}, a: {from: 0, to: 0.1}}}
        derive: {miss: omega_inf - (1 + 2*a)^2}
        """;

    // Beyond a velocity that depends on a there is no soliton, so each a has other points.
    private const string Refined = """
        initial: {r0: a*phi, omega0: sign(0.9 - v0 - 6*a)}
        solver: {tolerance: 1e-3}
        record: {fields: [0, 1], x: {from: -6, to: 6, step: 0.3}}
        sweep: {a: [0.1, 0], v0: [0, 1]}
        refine: {column: v_inf, over: v0, resolution: 0.125, batch: 1, contrast: 1}
        """;

    // Each of its axes has a name that an export needs too, or that is not ASCII.
    private const string Ensemble = """
        initial: [{d0: -30, r0: 0.01*ω*t*exp(-y^2)}, {d0: 30, v0: row, gamma0: members + solitons}]
        solver: {until: 0.2, tolerance: 1e-3}
        record: {every: 0.1, fields: [0.2], x: {from: 35, to: -35, count: 8}}
        sweep: {together: {t: [2, 1], row: [0, 1]}, ω: [1, 2], members: [3], solitons: [0]}
        ensemble: {over: ω}
        derive: {Δ: omega_end - t}
        """;

    private const string Plane = """
        model: {dimension: 2, beta: 2*rho - 0.5*rho^2}
        initial: {omega0: 0.5, v0: [1, 0]}
        solver: {until: 0.02, half_width: 12, points: 32, dt: 0.01, boundary: periodic}
        record: {fields: [0, 0.001, 0.02], x: [{from: -2, to: 2, count: 5}, {from: 0, to: 1, count: 2}]}
        """;

    private const string SolversGrid =
        "{initial: {}, solver: {until: 0.1, tolerance: 1e-3}, record: {fields: [0.1]}, sweep: {omega0: [2, -1, 1]}}";

    private const string Unfinished = """
        initial: {r0: a*phi}
        sweep: {a: [3.5e-6, 3.4999e-6, 1e-3, 3.5e-6, 1e-4], v0: {from: 0.4, to: 0.1, step: 0.1}}
        where: v0 > 0.1 or a < 1e-3
        """;

    // The first is mostly empty, with more chunks than a node of their index holds. The second is too large for that.
    private const string Scattered =
        "{initial: {r0: p*q*phi}, sweep: {sample: {count: 300, p: {from: 0, to: 1}, q: {from: 0, to: 1}}}}";

    private const string Listed = """
        initial: {r0: p*q*r*phi}
        sweep: {sample: {count: 300, p: {from: 0, to: 1}, q: {from: 0, to: 1}, r: {from: 0, to: 1}}, gamma0: [1, 0]}
        """;

    private const string Reason = "=HYPERLINK(\"x\"), ω∞ <b>&\n and more text than one chunk holds; 'quoted'";

    private readonly TemporaryFolder _exports = new();

    [Fact]
    public async Task EachPointIsWhereItsCoordinatesSay()
    {
        Tool.Need(File.Exists(Python), "Debian's Python");
        string page = Path.Combine(AppContext.BaseDirectory, "docs", "exports.md");
        await RunAsync("grid", ManualTests.Blocks("yaml", page).Single(), ["solitons", "fields"]);
        File.WriteAllText(_exports["grid/figure.py"], ManualTests.Blocks("python", page).Single());
        File.Copy(_exports["grid/all.nc"], _exports["grid/kick.nc"]);
        await RunAsync("sample", Sample, ["fields"]);
        await RunAsync("refined", Refined, ["thresholds", "fields"], eachAlone: true);
        await RunAsync("ensemble", Ensemble, ["ensemble", "trajectories", "fields"], eachAlone: true);
        await RunAsync("plane", Plane, ["fields"]);
        await RunAsync("solvers-grid", SolversGrid, ["solitons", "fields"]);
        Assert.Null(await StoreAsync("unfinished", Unfinished));
        Assert.Null(await StoreAsync("scattered", Scattered));
        Assert.Contains("'p', 'q' and 'r' would be too large", await StoreAsync("listed", Listed));
        Assert.Contains("\"'=HYPERLINK(\"\"x\"\")", File.ReadAllText(_exports["unfinished/results.csv"]));

        string? passed = await Tool.TryAsync(Python, [Path.Combine(AppContext.BaseDirectory, "check_arrays.py"), _exports.Root]);
        Tool.Need(
            passed is not null || await Tool.TryAsync(Python, ["-c", "import xarray, netCDF4, h5netcdf, matplotlib"]) is not null,
            "Debian's xarray, netCDF4, h5netcdf and matplotlib");
        Assert.Equal("ensemble grid listed plane refined sample scattered solvers-grid unfinished ", passed?.Replace('\n', ' '));

        string? header = await Tool.TryAsync(Tool.Find("ncdump"), ["-h", _exports["ensemble/all.nc"]]);
        Assert.Contains("double u_re(t, row, ω, members, solitons, t_result, x) ;", header);
        Assert.Contains("double phi(t, row, ω, members, solitons, soliton, t_result, x) ;", header);
        Assert.Contains("Δ_err:long_name = \"error of Δ\" ;", header);
    }

    [Fact]
    public async Task TheCommandAndTheDashboardGiveATableOrSayWhyNot()
    {
        using var workspace = new Workspace("{solver: {until: 0.1}, record: {every: 0.1}, sweep: {v0: [0, 1]}, ensemble: {over: v0}}");
        (await workspace.RunAsync()).With(ExitCode.Success);

        Assert.Contains(
            "no table 'fields', since its file has no 'record.fields'. It has 'results', 'solitons', 'ensemble' and 'trajectories'.",
            await RefusalAsync("fields", "out.nc"));
        Assert.Contains("no table 'records'. It has", await RefusalAsync("records", "out.csv"));
        Assert.Contains("shows the whole sweep", await RefusalAsync("results", "out.html"));
        Assert.Empty(Directory.GetFiles(workspace.Root, "out.*"));

        (await workspace.CallAsync("export", "kick", "--table", "trajectories", "--to", workspace["path.nc"])).With(ExitCode.Success);
        using var server = new RunningProgram(workspace.Root, ["dashboard", "results/kick", "--port", $"{Tool.FreePort()}"]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        (Uri address, CancellationToken cancel) = (await server.DashboardAsync(), TestContext.Current.CancellationToken);
        using HttpResponseMessage served = await http.GetAsync(new Uri(address, "/api/sweeps/kick/export.nc?table=trajectories"), cancel);
        using HttpResponseMessage refused = await http.GetAsync(new Uri(address, "/api/sweeps/kick/export.nc?table=fields"), cancel);
        using HttpResponseMessage older = await http.GetAsync(new Uri(address, "/api/sweeps/kick/export.csv?table=ensemble"), cancel);

        Assert.Equal("kick.csv", older.Content.Headers.ContentDisposition!.FileNameStar);
        Assert.Equal("kick-trajectories.nc", served.Content.Headers.ContentDisposition!.FileNameStar);
        Assert.Equal(File.ReadAllBytes(workspace["path.nc"]), await served.Content.ReadAsByteArrayAsync(cancel));
        Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode);
        Assert.Contains("record.fields", await refused.Content.ReadAsStringAsync(cancel));

        async Task<string> RefusalAsync(string table, string file) =>
            (await workspace.CallAsync("export", "kick", "--table", table, "--to", file)).With(ExitCode.BadInput).Errors;
    }

    public void Dispose() => _exports.Dispose();

    private async Task RunAsync(string name, string sweep, string[] tables, bool eachAlone = false)
    {
        using var workspace = new Workspace(sweep);
        await workspace.RunAsync();
        await using SweepStore store = SweepStore.ReadFile(workspace["sweep.db"]);
        Guid id = (await store.Sweeps.ListAsync()).Single().Id;
        await ExportAsync(store, id, name);
        foreach (string table in tables)
        {
            string path = _exports[$"{name}/{table}"];
            foreach (string format in eachAlone ? ["csv", "nc", "h5", "parquet"] : (string[])["csv"])
            {
                await Export.WriteAsync(store, id, $"{path}.{format}", table);
            }

            Assert.Equal(File.ReadAllText(workspace[$"{table}.csv"]), File.ReadAllText($"{path}.csv"));
            if (eachAlone)
            {
                AssertSameLastColumn($"{path}.csv", $"{path}.parquet");
            }
        }
    }

    private static void AssertSameLastColumn(string csv, string parquet)
    {
        string[] cells = [.. File.ReadLines(csv).Skip(1).Select(line => line.Split(',')[^1])];
        using var file = new ParquetFileReader(parquet);
        using RowGroupReader group = file.RowGroup(0);
        using LogicalColumnReader<double?> last = group.Column(file.FileMetaData.NumColumns - 1).LogicalReader<double?>();
        Assert.Equal(cells.Length, file.FileMetaData.NumRows);
        Assert.Equal(cells, last.ReadAll(cells.Length).Select(Csv.Cell));
    }

    /// <summary>Stores a sweep in which some points have a result without being simulated, and the others have none yet.</summary>
    private async Task<string?> StoreAsync(string name, string sweep)
    {
        using var folder = new TemporaryFolder();
        await using SweepStore store = SweepStore.OpenFile(folder["sweep.db"]);
        SweepPlan plan = Yaml.Read(sweep).Plan!;
        Guid id = await store.Sweeps.AddAsync(plan);
        await Task.WhenAll(
            from index in Enumerable.Range(0, (int)plan.Grid.Count * 2 / 5)
            let point = plan[index] as Point.Valid
            where point is not null
            select store.Results.SaveAsync(point.Key, new SimulationResult(new Outcome(Status.Failed, $"{Reason} {index}"), index)));
        return await ExportAsync(store, id, name);
    }

    private async Task<string?> ExportAsync(SweepStore store, Guid id, string name)
    {
        Directory.CreateDirectory(_exports[name]);
        await Export.WriteAsync(store, id, _exports[$"{name}/results.csv"], "results");
        await Export.WriteAsync(store, id, _exports[$"{name}/all.h5"], null);
        return await Export.WriteAsync(store, id, _exports[$"{name}/all.nc"], null);
    }
}
