using NlsSweep.Physics;
using static NlsSweep.Sweeps.Results.Column;

namespace NlsSweep.Sweeps.Results;

/// <summary>The result table's columns. Users' scripts depend on these names, so add to them but never change them.</summary>
internal static class ResultColumns
{
    public static IReadOnlyList<Column> For(IReadOnlyList<string> axes, int dimension)
    {
        Column[] columns =
        [
            new Whole("point", row => row.Point.Index),
            .. axes.Select((name, j) => new Real(name, row => row.Point.Values[j])),
            new Text("status", row => row.Outcome.Status.Word),
            new Text("reason", row => row.Outcome.Reason),
            new Real("omega_inf", row => row.Outcome.Limits?.Omega),
            new Real("omega_inf_err", row => row.Outcome.Limits?.OmegaError),
            .. Vector("v_inf", row => row.Outcome.Limits?.Velocity),
            .. Vector("v_inf_err", row => row.Outcome.Limits?.VelocityError),
            .. Vector("shift_inf", row => row.Outcome.Limits?.Shift),
            new Real("phase_inf", row => row.Outcome.Limits?.Phase),
            new Real("t_end", row => row.Outcome.EndTime),
            new Real("omega_end", row => row.Outcome.End?.Omega),
            .. Vector("v_end", row => row.Outcome.End?.Velocity),
            .. Vector("d_end", row => row.Outcome.End?.D),
            new Real("gamma_end", row => row.Outcome.End?.Gamma),
            new Real("xi_end", row => row.Outcome.End?.Xi),
            .. Vector("position_end", row => row.Outcome.End?.Position),
            new Real("mass_soliton", row => row.Outcome.Balance?.SolitonMass),
            new Real("mass_radiated", row => row.Outcome.Balance?.RadiatedMass),
            new Real("mass_drift", row => row.Outcome.Balance?.MassDrift),
            new Real("energy_drift", row => row.Outcome.Balance?.EnergyDrift),
            new Real("half_width", row => row.Outcome.Used?.HalfWidth),
            new Whole("points", row => row.Outcome.Used?.Points),
            new Real("dt", row => row.Outcome.Used?.Dt),
            new Whole("steps", row => row.Outcome.Steps),
            new Real("cpu_seconds", row => row.Result.CpuSeconds),
            .. Vector("shift_inf_err", row => row.Outcome.Limits?.ShiftError),
            new Real("phase_inf_err", row => row.Outcome.Limits?.PhaseError),
            new Real("end_err", row => row.Outcome.EndError),
            new Real("spectral_tail", row => row.Outcome.Used?.SpectralTail),
            new Text("note", row => row.Outcome.Note),
        ];

        // An axis named after a setting, such as dt, already shows what was used.
        return [.. columns.DistinctBy(column => column.Name)];

        IEnumerable<Column> Vector(string name, Func<ResultRow, SpaceVector?> cell) => Enumerable.Range(0, dimension)
            .Select(axis => new Real(ComponentName(name, axis, dimension), row => cell(row)?[axis]));
    }

    public static string ComponentName(string vector, int axis, int dimension) => dimension == 1 ? vector : $"{vector}_{axis + 1}";
}
