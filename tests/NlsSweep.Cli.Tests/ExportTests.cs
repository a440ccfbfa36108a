using NlsSweep.Cli.Terminal;
using ParquetSharp;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Cli.Tests;

/// <summary>The exports, as readers that were not written here see them.</summary>
public sealed class ExportTests
{
    private const string Python = "/usr/bin/python3";

    private const string Recorded = """
        initial: [{d0: -30, r0: a*exp(-y^2)}, {d0: 30}]
        solver: {until: 0.2}
        record: {every: 0.1, fields: [0, 0.2]}
        sweep: {omega0: [1, -1, 2], a: [0.1, 0.2]}
        """;

    // Its 18,000 points take several blocks, and nearly all fail at once for their frequency.
    private const string Large = """
        initial: {omega0: 1 - 2*sign(p + q + r)}
        sweep: {p: [0, 1], q: {from: 0, to: 99, step: 1}, r: {from: 0, to: 89, step: 1}}
        """;

    [Theory]
    [InlineData(Recorded)]
    [InlineData(Large)]
    public async Task EveryFormatHoldsTheSameNumbers(string sweep)
    {
        Tool.Need(
            File.Exists(Python) && await Tool.TryAsync(Python, ["-c", "import pandas, h5py"]) is not null, "Debian's pandas and h5py");
        using var workspace = new Workspace(sweep);
        (await workspace.RunAsync()).With(ExitCode.Incomplete);
        (await workspace.CallAsync("export", "kick", "--to", workspace["all.h5"])).With(ExitCode.Success);
        (await workspace.CallAsync("export", "results/kick", "--to", workspace["all.parquet"])).With(ExitCode.Success);

        string script = Path.Combine(AppContext.BaseDirectory, "compare_exports.py");
        Assert.InRange(Number(await Tool.TryAsync(Python, [script, workspace[""], workspace["all.h5"]]) ?? "0"), 10_000, 1e7);

        List<Dictionary<string, string>> table = workspace.Table();
        using var parquet = new ParquetFileReader(workspace["all.parquet"]);
        using RowGroupReader group = parquet.RowGroup(0);
        Assert.Equal(sweep, parquet.FileMetaData.KeyValueMetadata["sweep_file"]);
        foreach ((int index, string name) in table[0].Keys.Index())
        {
            using LogicalColumnReader column = group.Column(index).LogicalReader();
            IEnumerable<string> cells = column switch
            {
                LogicalColumnReader<double?> reals => reals.ReadAll(table.Count).Select(cell => $"{cell + 0.0}"),
                LogicalColumnReader<long?> wholes => wholes.ReadAll(table.Count).Select(cell => $"{cell}"),
                _ => ((LogicalColumnReader<string?>)column).ReadAll(table.Count).Select(cell => cell ?? ""),
            };
            Assert.Equal(table.Select(row => row[name]), cells);
        }
    }
}
