using System.Reflection;

namespace NlsSweep.Dashboard;

/// <summary>The files that are built into the program.</summary>
internal static class Assets
{
    public static IEnumerable<string> Names => typeof(Assets).Assembly.GetManifestResourceNames().Order();

    public static long Length(string name)
    {
        using Stream asset = Open(name);
        return asset.Length;
    }

    public static async Task CopyAsync(string name, Stream target)
    {
        await using Stream asset = Open(name);
        await asset.CopyToAsync(target);
    }

    public static string Text(string name, Assembly? assembly = null)
    {
        using var reader = new StreamReader(Open(name, assembly));
        return reader.ReadToEnd();
    }

    private static Stream Open(string name, Assembly? assembly = null) =>
        (assembly ?? typeof(Assets).Assembly).GetManifestResourceStream(name)!;
}
