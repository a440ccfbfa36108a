using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Dashboard.Paper;

/// <summary>The recorded points of each sweep in sweeps/paper, by its name.</summary>
internal sealed class Experiments(IReadOnlyDictionary<string, RecordedPoint[]> runs)
{
    public RecordedPoint[] this[string name] => runs[name];

    public static IEnumerable<SweepPlan> Plans() => Assets.Names
        .Where(name => name.StartsWith("sweeps/paper/", StringComparison.Ordinal))
        .Select(name => SweepReader.Read(new SweepSource(name, Assets.Text(name))).Plan!);
}
