using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace NlsSweep.Dashboard;

/// <summary>The one page that is both the live dashboard and the offline report.</summary>
internal static partial class Page
{
    public static string Script { get; } = ScriptOf("main.js");

    public static string Style => Assets.Text("plot.css") + Assets.Text("app.css") + Assets.Text("point.css");

    public static string Live =>
        Shell(
            """<link rel="stylesheet" href="app.css">""",
            $"""<script type="module" src="app.js"></script><script defer src="plotly.js?v={Assets.Length("plotly.js")}"></script>""");

    /// <summary>About how large the offline page is without its data.</summary>
    public static long OfflineBytes => Assets.Length("plotly.js") + Script.Length;

    /// <summary>A page read from disk cannot import modules, so they are joined into one, in which their names must differ.</summary>
    public static string ScriptOf(string module) => Joined(module, []);

    /// <summary>The chart library is most of it, and is copied without ever being held as text.</summary>
    public static async Task WriteOfflineAsync(Stream file, Func<Utf8JsonWriter, Task> writeData)
    {
        await WriteAsync(Shell($"<style>{Style}</style>", """<script type="application/json" id="report">"""));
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

    /// <summary>A module after those that it imports, unless they are among the <paramref name="joined"/>.</summary>
    private static string Joined(string module, HashSet<string> joined)
    {
        string text = joined.Add(module) ? Assets.Text(module) : "";
        IEnumerable<Group> imported = ImportsAndExports().Matches(text).Select(line => line.Groups[1]).Where(name => name.Success);
        return string.Concat(imported.Select(name => Joined(name.Value, joined))) + ImportsAndExports().Replace(text, "");
    }

    [GeneratedRegex(@"^import [^;]* from '\./(.*)';\r?\n|^export ", RegexOptions.Multiline)]
    private static partial Regex ImportsAndExports();
}
