namespace NlsSweep.Sweeps.Plans;

/// <summary>Releases of the program, by their first two numbers. Each has its own rules for reading a sweep file.</summary>
internal static class Releases
{
    public static Version First { get; } = new(0, 1);

    public static Version Current { get; } = Of(typeof(Releases).Assembly.GetName().Version!);

    private static Version Of(Version program) => new(program.Major, program.Minor);
}
