using System.Text.RegularExpressions;

namespace NlsSweep.Dashboard;

/// <summary>The one page that is both the live dashboard and the offline report.</summary>
internal static partial class Page
{
    private static readonly string[] Modules =
        ["dom", "route", "charts", "live", "offline", "sweeps", "raster", "scatter", "maps", "table", "sweep", "point", "cluster", "main"];

    /// <summary>A page read from disk cannot import modules, so they are joined into one, in which their names must differ.</summary>
    public static string Script => string.Concat(Modules.Select(module => ImportsAndExports().Replace(Assets.Text($"{module}.js"), "")));

    public static string Live =>
        Shell(
            """<link rel="stylesheet" href="app.css">""",
            """<script src="plotly.js"></script><script type="module" src="app.js"></script>""");

    public static string Offline(string data) => Shell(
        $"<style>{Assets.Text("app.css")}</style>",
        $"""
        <script type="application/json" id="report">{data}</script>
        <script>{Assets.Text("plotly.js")}</script>
        <script type="module">{Script}</script>
        """);

    private static string Shell(string style, string scripts) => Assets.Text("index.html").Replace("<!--style-->", style) + scripts;

    [GeneratedRegex(@"^import .*\r?\n|^export ", RegexOptions.Multiline)]
    private static partial Regex ImportsAndExports();
}
