using System.Net;
using System.Text;
using System.Text.Json;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Paper;

/// <summary>The tables and figures as one HTML file that needs no network.</summary>
internal static class PaperPage
{
    public static Task WriteAsync(string path, Experiments experiments)
    {
        Figures.Figure[] figures = new Figures(experiments).All();
        string page = $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Soffer and Zhao, recomputed</title>
            <link rel="icon" href="data:,">
            <style>{Assets.Text("plot.css")}{Assets.Text("paper.css")}</style>
            <main>
            <h1>Soffer and Zhao, recomputed</h1>
            <p>Every number here comes from the sweep files in <code>sweeps/paper</code>, with β = 2ρ. The tables give the largest error
            in u at t = 1, against a direct solve. Their two finest meshes use a half width of 32, because on the paper's 16 the
            radiation wraps around.</p>
            {string.Concat(ErrorTable.Both(experiments).Select(Html))}
            {string.Concat(figures.Select(Html))}
            </main>
            <script type="application/json" id="plots">{Json(figures)}</script>
            <script>{Assets.Text("plotly.js")}</script>
            <script type="module">{Page.ScriptOf("paper.js")}</script>
            </html>
            """;
        return WholeFile.WriteAsync(path, file => file.WriteAsync(Encoding.UTF8.GetBytes(page)).AsTask());
    }

    private static string Json(IEnumerable<Figures.Figure> figures) =>
        JsonSerializer.Serialize(figures.SelectMany(figure => figure.Plots), JsonSerializerOptions.Web);

    private static string Html(ErrorTable table)
    {
        IEnumerable<string> rows =
            from row in table.Rows()
            let cells = row.Select((cell, column) => Tag(column == 0 ? "th" : "td", cell))
            select $"<tr>{string.Concat(cells)}</tr>";
        return $"{Tag("h2", table.Title)}<div class=\"table\"><table>{string.Concat(rows)}</table></div>\n";
    }

    private static string Html(Figures.Figure figure)
    {
        string plots = string.Concat(figure.Plots.Select(_ => "<div class=\"plot\"></div>"));
        return $"{Tag("h2", figure.Title)}{Tag("p", figure.Caption)}<figure>{plots}</figure>\n";
    }

    private static string Tag(string name, string text) => $"<{name}>{WebUtility.HtmlEncode(text)}</{name}>";
}
