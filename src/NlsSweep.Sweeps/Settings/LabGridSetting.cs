using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>Places in the lab: one range for all directions, or a list with a range or a single place for each.</summary>
/// <remarks>They name no axis, since all the points of a sweep share the grid.</remarks>
internal sealed class LabGridSetting(string section, string name, Func<Problem, double[][], Problem> set) : Setting(section, name)
{
    /// <summary>A field on so many places is held in memory while it is written. They are 2048² or 161³.</summary>
    private const int MostPlaces = 1 << 22;

    private const string Range = "{from: -20, to: 20, count: 401}";

    public override Assignment Read(Node node, Scope scope)
    {
        IReadOnlyList<Node> directions = node is Node.Sequence list ? list.Items : [.. Enumerable.Repeat(node, scope.Dimension)];
        if (directions.Count != scope.Dimension || !directions.Any(direction => direction is Node.Mapping))
        {
            throw node.Mistake($"'{Name}' takes a range, as in '{Name}: {Range}'" + (scope.Dimension == 1
                ? "."
                : $", or a list with a range or one place for each of the {scope.Dimension} directions."));
        }

        var reader = new AxisReader(Name, scope.Findings);
        Dictionary<Node, Axis> ranges = directions.Distinct().ToDictionary(
            direction => direction,
            direction => direction is Node.Mapping ? reader.Read(direction) : new ListAxis(Name, [reader.Number(direction)]));
        if (directions.Aggregate(1.0, (size, direction) => size * ranges[direction].Count) is > MostPlaces and var places)
        {
            throw node.Mistake($"'{Name}' has {places:N0} places in all. Keep at most {MostPlaces:N0}.");
        }

        double[][] grid = [.. directions.Select(direction => ranges[direction])
            .Select(range => Enumerable.Range(0, range.Count).Select(j => range[j]).Distinct().Order().ToArray())];
        return new Assignment([], (problem, _) => set(problem, grid));
    }
}
