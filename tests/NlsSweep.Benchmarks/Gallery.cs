using System.Globalization;
using System.Text;
using Microsoft.VisualBasic.FileIO;
using NlsSweep.Cli.Terminal;
using NlsSweep.Fixtures;

namespace NlsSweep.Benchmarks;

/// <summary>Writes docs/gallery.md, its figures and the README's picture. Each figure is saved from the example's own page.</summary>
internal static class Gallery
{
    public const string Command = "gallery";

    private const string Pictured = "outcome-map";

    // The whole of this example takes hours, so only the slice that its page opens on is run.
    private const string Sliced = "million-points";
    private const string Slice = "w == 0.55 and c == 0";

    private const string Opening = $"""
        # Gallery

        Every example in `sweeps`, with its question and a figure as [its page](figures.md) saves it. `nlssweep new --from NAME` copies one.
        Its time is the sum of its rows' `cpu_seconds`, on [the slower machine](performance.md). Divide that by your cores,
        and add about two seconds for the start.

        This page is written by `dotnet run --project tests/NlsSweep.Benchmarks -c Release -- {Command}`, from the top of a clone. It needs
        Chromium, and runs each example that has no table in `results` yet. `results=DIR` names another folder.

        """;

    /// <summary>The address and the plot of each example that is not best shown by the first plot of its page.</summary>
    private static readonly Dictionary<string, (string Address, string Plot)> Views = new()
    {
        ["barrier-splitting"] = ("", ".outgoing"),
        ["collision"] = ("", ".outgoing"),
        ["paper-example"] = ("", ".wave-map"),
        ["satsuma-yajima"] = ("?outgoing=omega_inf", ".outgoing"),
    };

    public static async Task WriteAsync(string results)
    {
        string[] examples = [.. Directory.GetFiles("sweeps", "*.yaml").Order(StringComparer.Ordinal)];
        foreach (string example in examples.Where(example => !File.Exists(TableOf(example))))
        {
            using var copies = new TemporaryFolder();
            string name = Path.GetFileNameWithoutExtension(example);
            string condition = name == Sliced ? $"where: {Slice}" : "";
            await File.WriteAllTextAsync(copies[$"{name}.yaml"], await File.ReadAllTextAsync(example) + condition);
            using RunningProgram run = RunningProgram.ToBeTimed(".", ["run", copies[$"{name}.yaml"], "--out", Path.Combine(results, name)]);
            while (!run.HasExited)
            {
                await Task.Delay(200);
            }

            Assert.True(File.Exists(TableOf(example)), run.Errors);
        }

        using var server = new RunningProgram(".", ["dashboard", results, "--port", $"{Tool.FreePort()}"]);
        Uri address = await server.DashboardAsync();
        await using Browser browser = await Browser.OpenAsync();
        var page = new StringBuilder(Opening);
        Directory.CreateDirectory("docs/gallery");
        foreach (string example in examples)
        {
            string name = Path.GetFileNameWithoutExtension(example);
            (string view, string plot) = Views.GetValueOrDefault(name, ("", ".result"));
            await browser.Page.GotoAsync("about:blank");
            await browser.Page.GotoAsync($"{address}#/sweeps/{name}{view}");
            await File.WriteAllBytesAsync($"docs/gallery/{name}.svg", await browser.SaveAsync(plot, "SVG"));
            if (name == Pictured)
            {
                await browser.Page.Locator(".card:has(.result)").ScreenshotAsync(new() { Path = "docs/dashboard.png" });
            }

            (long points, double seconds) = CostOf(TableOf(example));
            string size = Units.Count(points, "point") + (name == Sliced ? $" where `{Slice}`" : "");
            page.Append(CultureInfo.InvariantCulture, $"""

                ## {name}

                {QuestionOf(example)}

                ![{await browser.Page.Locator(plot).First.GetAttributeAsync("aria-label")}](gallery/{name}.svg)

                [`sweeps/{name}.yaml`](../sweeps/{name}.yaml): {Units.Time(seconds)} of processor time for its {size}.

                """);
        }

        Assert.Empty(browser.Errors);
        await File.WriteAllTextAsync("docs/gallery.md", $"{page}");

        string TableOf(string example) => Path.Combine(results, Path.GetFileNameWithoutExtension(example), "results.csv");
    }

    /// <summary>An example opens with its question, as the first paragraph of a comment.</summary>
    private static string QuestionOf(string example) => string.Join(
        '\n', File.ReadLines(example).TakeWhile(line => line.StartsWith("# ", StringComparison.Ordinal)).Select(line => line[2..]));

    private static (long Points, double Seconds) CostOf(string table)
    {
        using var parser = new TextFieldParser(table) { Delimiters = [","] };
        int cost = Array.IndexOf(parser.ReadFields()!, "cpu_seconds");
        (HashSet<string> points, double seconds) = ([], 0);
        while (parser.ReadFields() is { } cells)
        {
            points.Add(cells[0]);
            seconds += Workspace.Number(cells[cost]);
        }

        return (points.Count, seconds);
    }
}
