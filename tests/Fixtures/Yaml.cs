using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Fixtures;

/// <summary>Reads sweep files that tests hold as text.</summary>
internal static class Yaml
{
    public static (SweepPlan? Plan, IReadOnlyList<string> Messages) Read(string text) =>
        SweepReader.Read(new SweepSource("kick.yaml", text));

    /// <summary>The plan of a file that must have neither mistakes nor warnings.</summary>
    public static SweepPlan Plan(string text)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Read(text);
        Assert.True(messages is [], string.Join('\n', messages));
        return plan!;
    }

    public static Point.Valid Valid(this SweepPlan plan, long index = 0) => Assert.IsType<Point.Valid>(plan[index]);
}
