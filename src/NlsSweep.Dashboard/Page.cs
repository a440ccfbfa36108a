using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace NlsSweep.Dashboard;

/// <summary>The one page that is both the live dashboard and the offline report.</summary>
internal static partial class Page
{
    private static readonly string[] Modules =
    [
        "dom", "route", "charts", "live", "offline", "sweeps", "raster", "categories", "scatter", "maps", "table", "running", "sweep",
        "solitons", "point", "cluster", "main",
    ];

    /// <summary>A page read from disk cannot import modules, so they are joined into one, in which their names must differ.</summary>
    public static string Script => string.Concat(Modules.Select(module => ImportsAndExports().Replace(Assets.Text($"{module}.js"), "")));

    public static string Live =>
        Shell(
            """<link rel="stylesheet" href="app.css">""",
            $"""<script type="module" src="app.js"></script><script defer src="plotly.js?v={Assets.Length("plotly.js")}"></script>""");

    /// <summary>About how large the offline page is without its data.</summary>
    public static long OfflineBytes => Assets.Length("plotly.js") + Script.Length;

    /// <summary>The chart library is most of it, and is copied without ever being held as text.</summary>
    public static async Task WriteOfflineAsync(Stream file, Func<Utf8JsonWriter, Task> writeData)
    {
        await WriteAsync(Shell($"<style>{Assets.Text("app.css")}</style>", """<script type="application/json" id="report">"""));
        await using (var json = new Utf8JsonWriter(file))
        {
            await writeData(json);
        }

        await WriteAsync("</script>\n<script>");
        await Assets.CopyAsync("plotly.js", file);
        await WriteAsync($"</script>\n<script type=\"module\">{Script}</script>");

        ValueTask WriteAsync(string text) => file.WriteAsync(Encoding.UTF8.GetBytes(text));
    }

    private static string Shell(string style, string scripts) => Assets.Text("index.html").Replace("<!--style-->", style) + scripts;

    [GeneratedRegex(@"^import .*\r?\n|^export ", RegexOptions.Multiline)]
    private static partial Regex ImportsAndExports();
}
