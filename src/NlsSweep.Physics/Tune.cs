namespace NlsSweep.Physics;
internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> C = new();
    public static double K(string name, double value) => C.GetOrAdd(name, static (n, v) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : v, value);
    public static Action<string>? Log { get; set; }
}
