using NlsSweep.Physics;
using NlsSweep.Sweeps.Plans;
using static NlsSweep.Sweeps.Results.Column;

namespace NlsSweep.Sweeps.Results;

/// <summary>The result table's columns. Users' scripts depend on these names, so add to them but never change them.</summary>
internal static class ResultColumns
{
    public const string Numerics = "numerics";
    public const string Fate = "fate";
    public const string SolitonsOut = "solitons_out";

    private const string MassInSolitons = "mass_in_solitons";

    /// <summary>The columns that say which point and soliton a row is about.</summary>
    public static IEnumerable<Column> Identity(TableShape shape) =>
    [
        new Whole("point", row => row.Point.Index),
        .. shape.Axes.Select((name, j) => new Real(name, row => row.Point.Values[j])),
        .. If(shape.Solitons > 1, new Whole("soliton", row => row.Soliton)),
    ];

    public static IReadOnlyList<Column> For(TableShape shape)
    {
        Column[] own = [.. OfFirstRelease(shape), .. AddedLater().Select(column => column with { Name = shape.FreeName(column.Name) })];
        return [.. own, .. shape.Derived.SelectMany(derived => DerivedCells.Of(derived, name => (Find(name)!, ErrorAsInput(name))))];

        Column? Find(string? name) => Array.Find(own, column => column.Name == name);

        // The table has no column for the error of this sum, but each soliton has its own.
        Column? ErrorAsInput(string name) => name == shape.FreeName(MassInSolitons)
            ? new Real($"{name}_err", row => row.Outcome.FinalState?.Solitons.Sum(soliton => soliton.MassError))
            : Find(OwnErrorOf(shape, name));
    }

    public static Column Named(TableShape shape, string name) => For(shape).Single(column => column.Name == name);

    /// <summary>The name of the column that holds this one's error, or null if it has none.</summary>
    public static string? ErrorOf(TableShape shape, string name) =>
        shape.Derived.FirstOrDefault(derived => derived.Name == name)?.ErrorName ?? OwnErrorOf(shape, name);

    private static string? OwnErrorOf(TableShape shape, string name) => name.Replace("_result", "") switch
    {
        _ when shape.Axes.Contains(name) => null,
        var plain when AddedLater().Any(column => column.Name == $"{plain}_err") => shape.FreeName($"{plain}_err"),
        "t_end" => null,
        _ when name.Contains("_err") => null,
        _ when name.Contains("_inf") => name.Replace("_inf", "_inf_err"),
        _ => name.Contains("_end") ? "end_err" : null,
    };

    /// <summary>A new column goes at the end of these, so that scripts which count columns keep working.</summary>
    private static Column[] AddedLater() =>
    [
        new Whole(Numerics, row => row.Result.Numerics),
        new Category(Fate, FateNames.Words, row => (int?)row.Outcome.FinalState?.Fate) { IsDiscrete = true },
        new Whole(SolitonsOut, row => row.Outcome.FinalState?.Solitons.Count) { IsDiscrete = true },
        new Real("mass_initial", row => row.Outcome.InitialMass),
        new Real(MassInSolitons, row => row.Outcome.FinalState?.MassInSolitons),
        new Real("oscillation_frequency", row => row.Outcome.Oscillation?.Frequency),
        new Real("oscillation_frequency_err", row => row.Outcome.Oscillation?.FrequencyError),
        new Real("oscillation_amplitude", row => row.Outcome.Oscillation?.Amplitude),
        new Real("oscillation_amplitude_err", row => row.Outcome.Oscillation?.AmplitudeError),
        new Real("mass_radiated_err", row => row.Outcome.FinalState?.RadiatedMassError ?? row.Outcome.Balance?.RadiatedMassError),
        new Real("mass_soliton_err", row => row.Outcome.Balance?.SolitonMassError),
        new Real("mass_transmitted_err", row => row.Outcome.PartitionError?.Transmitted),
        new Real("mass_reflected_err", row => row.Outcome.PartitionError?.Reflected),
        new Real("mass_trapped_err", row => row.Outcome.PartitionError?.Trapped),
        new Real("mass_lost", row => row.Outcome.Balance?.LostMass),
        new Real("mass_lost_err", row => row.Outcome.Balance?.LostMassError),
    ];

    private static IEnumerable<Column> OfFirstRelease(TableShape shape)
    {
        Column[] columns =
        [
            .. Identity(shape),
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
            new Real("energy_drift", row => row.Outcome.Balance?.EnergyDrift is not double.NaN and var drift ? drift : null),
            new Real("mass_transmitted", row => row.Outcome.Partition?.Transmitted),
            new Real("mass_reflected", row => row.Outcome.Partition?.Reflected),
            new Real("mass_trapped", row => row.Outcome.Partition?.Trapped),
            new Real("half_width", row => row.Outcome.Used?.HalfWidth),
            new Whole("points", row => row.Outcome.Used?.Points),
            new Real("dt", row => row.Outcome.Used?.Dt),
            new Whole("steps", row => row.Outcome.Steps),
            new Real("cpu_seconds", row => row.Result.CpuSeconds / shape.Solitons),
            .. Vector("shift_inf_err", row => row.Outcome.Limits?.ShiftError),
            new Real("phase_inf_err", row => row.Outcome.Limits?.PhaseError),
            new Real("end_err", row => row.Outcome.EndError),
            new Real("spectral_tail", row => row.Outcome.Used?.SpectralTail),
            new Real("orthogonality_residual", row => row.Outcome.Residual),
            .. If(
                shape.ExactCheck,
                new Real("omega_exact", row => row.Outcome.Exact?.Omega),
                new Real("v_exact", row => row.Outcome.Exact?.Velocity),
                new Whole("solitons_exact", row => row.Outcome.Exact?.Solitons)),
            new Text("note", row => row.Outcome.Note),
        ];

        // An axis named after a setting, such as dt, already shows what was used.
        return columns.DistinctBy(column => column.Name);

        IEnumerable<Column> Vector(string name, Func<ResultRow, SpaceVector?> cell) =>
            shape.Components(name).Select((component, axis) => new Real(component, row => cell(row)?[axis]));
    }

    private static Column[] If(bool wanted, params Column[] columns) => wanted ? columns : [];
}
