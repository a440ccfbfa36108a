using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Paper;

/// <summary>The largest error in u at t = 1 for each step or mesh, beside the paper's figure.</summary>
internal sealed record ErrorTable(string Title, string Setting, double[] Values, double[] Published, double[] Measured)
{
    public static ErrorTable[] Both(Experiments experiments) =>
    [
        new(
            "Table 1. The error of sifp by step, with h = 1/8",
            "step",
            [.. experiments["table-1"].Select(point => point.Result.Outcome.Used!.Dt)],
            [8.70e-3, 3.20e-3, 1.20e-3, 3.78e-4, 9.76e-5, 2.41e-5],
            Errors(experiments, "table-1")),
        new(
            "Table 2. The error of sifp by mesh, with a step of 1e-5",
            "h",
            [.. experiments["table-2"].Select(point => point.Recordings[0]!.Fields[0].Grid.Spacing)],
            [2.40e-2, 8.03e-5, 4.02e-8, 2.55e-9],
            Errors(experiments, "table-2")),
    ];

    /// <summary>The largest difference between a point's field and that of a direct solve, at the point's own cells.</summary>
    public static double Error(RecordedPoint point, RecordedPoint direct, double time)
    {
        Snapshot field = Array.Find(point.Recordings[0]!.Fields, field => field.Time == time)!;
        Snapshot exact = Array.Find(direct.Recordings[0]!.Fields, field => field.Time == time)!;
        return field.Cells().Zip(exact.At(field.ClearAxes()), (cell, u) => (cell.U - u).Magnitude).Max();
    }

    public string[][] Rows() =>
    [
        [Setting, .. Values.Select(value => $"{value}")],
        ["the paper", .. Published.Select(error => $"{error:0.00e0}")],
        ["recomputed", .. Measured.Select(error => $"{error:0.00e0}")],
        ["ratio", .. Measured.Zip(Published, (measured, published) => $"{measured / published:0.000}")],
    ];

    public IEnumerable<string> Lines() => ["", Title, .. Rows().Select(Line)];

    private static string Line(IEnumerable<string> row) => string.Concat(row.Select(cell => $"  {cell,-10}")).TrimEnd();

    private static double[] Errors(Experiments experiments, string name) =>
        [.. experiments[name].Select(point => Error(point, experiments["direct"][0], time: 1))];
}
