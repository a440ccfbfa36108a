namespace NlsSweep.Dashboard;

/// <summary>The files that are built into the program.</summary>
internal static class Assets
{
    public static IEnumerable<string> Names => typeof(Assets).Assembly.GetManifestResourceNames().Order();

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
