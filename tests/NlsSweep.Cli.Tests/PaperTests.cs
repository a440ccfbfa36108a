using System.Numerics;
using System.Text.RegularExpressions;
using NlsSweep.Cli.Terminal;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Cli.Tests;

public sealed class PaperTests
{
    [Fact]
    [LongTest]
    public async Task ThePaperCommandReproducesBothTablesOnAPageThatNeedsNoNetwork()
    {
        using var workspace = new Workspace("");

        string output = (await workspace.CallAsync("paper", "--out", "out")).With(ExitCode.Success).Output;

        double[][] ratios = [.. output.Split('\n').Where(line => line.StartsWith("  ratio", StringComparison.Ordinal))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(Number).ToArray())];
        Assert.Equal([6, 4], ratios.Select(table => table.Length));
        Assert.All([.. ratios[0], ratios[1][1]], ratio => Assert.InRange(ratio, 0.95, 1.05));
        Assert.All(ratios[1], ratio => Assert.InRange(ratio, 0.01, 1.05));

        string page = File.ReadAllText(Path.Combine(workspace.Root, "out", "paper.html"));
        Assert.Equal(19, Regex.Count(page, "<div class=\"plot\">"));
        Assert.DoesNotMatch("<(script|link|img)[^>]* (src|href)=\"(?!data:)", page[..page.IndexOf("<script>", StringComparison.Ordinal)]);
        Assert.InRange(Number(Regex.Match(page, @"is (\S+) for the modulation equations").Groups[1].Value), 0, 1e-5);

        await using Browser browser = await Browser.OpenAsync();
        await browser.Page.GotoAsync(new Uri(Path.Combine(workspace.Root, "out", "paper.html")).AbsoluteUri);
        await browser.UntilAsync("document.querySelectorAll('.plot .saves').length === 19 && Boolean(document.querySelector('image'))");
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task EachSolitonHasItsRowAndTheirFieldsAddUp()
    {
        using var workspace = new Workspace("""
            initial:
              - {d0: -d, v0: -3}
              - {d0: d, v0: 3, omega0: 4, gamma0: 1}
            solver: {until: 0.2, tolerance: 1e-3, exact_check: true}
            record: {every: 0.1, fields: [0]}
            sweep: {d: [8]}
            """);

        (await workspace.RunAsync()).With(ExitCode.Success);

        Assert.Equal(["0 0 finished", "0 1 finished"], workspace.Table().Select(row => $"{row["point"]} {row["soliton"]} {row["status"]}"));
        Assert.Equal(4, Number(workspace.Table()[1]["omega_exact"]), 1e-8);
        IEnumerable<double> positions = workspace.Table("trajectories.csv").Select(row => Math.Round(Number(row["position"]), 3));
        Assert.Equal([-8, -8.3, -8.6, 8, 8.3, 8.6], positions);
        Assert.Contains(workspace.Table("fields.csv"), row => Math.Abs(Number(row["x"]) + 8) < 0.5);
        Assert.Contains(workspace.Table("fields.csv"), row => Math.Abs(Number(row["x"]) - 8) < 0.5);
        Assert.All(workspace.Table("fields.csv"), row =>
        {
            double x = Number(row["x"]);
            Complex u = Complex.FromPolarCoordinates(1 / Math.Cosh(x + 8), -1.5 * x)
                + Complex.FromPolarCoordinates(2 / Math.Cosh(2 * (x - 8)), (1.5 * x) + 1);
            Assert.InRange((u - new Complex(Number(row["u_re"]), Number(row["u_im"]))).Magnitude, 0, 3e-4);
            Assert.InRange(Number(row["u_err"]), 1e-9, 1e-3);
        });
    }

    [Fact]
    public async Task CheckWarnsOfUnstableAndMissingSolitons()
    {
        using var workspace = new Workspace("{model: {beta: l*rho^3}, solver: {until: 0.1}, sweep: {l: [1, -1]}}");

        string errors = (await workspace.CallAsync("check", "kick.yaml")).With(ExitCode.Success).Errors;

        Assert.Contains("warning: at point 0 (l = 1), the soliton is unstable", errors);
        Assert.Contains("warning: at point 1 (l = -1), no soliton exists", errors);
    }

    [Fact]
    public async Task CheckAndRunWarnOfASolitonThatStartsOnTheBarrier()
    {
        using var workspace = new Workspace("{model: {potential: 8*exp(-4*x^2)}, initial: {v0: 6}, solver: {tolerance: 1e-3}}");

        Assert.Contains("starts on the potential", (await workspace.CallAsync("check", "kick.yaml")).With(ExitCode.Success).Errors);
        Assert.Contains("starts on the potential", (await workspace.RunAsync()).With(ExitCode.Success).Errors);
    }

    [Fact]
    public async Task AGridTooLargeForTheMemoryIsRefusedWithItsSize()
    {
        using var workspace = new Workspace("{model: {dimension: 2}, solver: {until: 0.1, dt: 0.1, points: 2^20}}");
        Assert.Matches(@"kick.yaml:1: .* would need [\d,.]+ GB", (await workspace.RunAsync()).With(ExitCode.BadInput).Errors);

        workspace.Edit("{model: {dimension: 2}, solver: {until: 0.1, dt: 0.1}, sweep: {points: [2^20, 64]}}");
        Assert.Contains("would need", (await workspace.RunAsync()).With(ExitCode.Incomplete).Errors);
        Assert.Equal(["failed", "finished"], workspace.Table().Select(row => row["status"]));
    }
}
