using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Resolution;

/// <summary>
/// By what factor the error from the mesh, the box and the step may have exceeded a pass's aim. It tells which of the user's
/// settings to blame.
/// </summary>
internal readonly record struct ErrorExcess(double Mesh, double Box, double Step)
{
    public ErrorExcess Worst(ErrorExcess other) => new(Math.Max(Mesh, other.Mesh), Math.Max(Box, other.Box), Math.Max(Step, other.Step));

    /// <summary>What to change among the fixed settings: those under real excess, or else all of them.</summary>
    public string Advice(SolverSettings settings)
    {
        (bool IsFixed, double ErrorExcess, string Change)[] all =
        [
            (settings.Points is not null, settings.HalfWidth is null ? Math.Max(Mesh, Box) : Mesh, $"raise points ({settings.Points})"),
            (settings.FixesBox, Box, $"raise half_width ({settings.HalfWidth:G6})"),
            (settings.Dt is not null, Step, $"lower dt ({settings.Dt:G6})"),
        ];
        var suspects = all.Where(setting => setting.IsFixed).OrderByDescending(setting => setting.ErrorExcess).ToList();
        double blamed = suspects[0].ErrorExcess > 1 ? Math.Max(1, Math.Min(suspects[0].ErrorExcess / 100, 1e3)) : 0;
        return string.Join(" and ", suspects.Where(setting => setting.ErrorExcess >= blamed).Select(setting => setting.Change))
            + ", or use auto";
    }
}
