using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>A row for each soliton that a point ends with. Users' scripts depend on the columns, so new ones go last.</summary>
internal sealed class SolitonTable
{
    public const string Name = "solitons";

    private readonly SolitonColumn[] _own;

    public SolitonTable(TableShape shape)
    {
        _own =
        [
            new("rank", CellType.Whole, (_, rank) => (long)rank),
            Text("fate", soliton => soliton.Fate?.Word),
            Text("status", soliton => soliton.Status.Word),
            Real("mass", soliton => soliton.Mass),
            Real("omega_inf", soliton => soliton.Limits.Omega),
            Real("omega_inf_err", soliton => soliton.Limits.OmegaError),
            .. Vector("v_inf", soliton => soliton.Limits.Velocity),
            .. Vector("v_inf_err", soliton => soliton.Limits.VelocityError),
            .. Vector("shift_inf", soliton => soliton.Limits.Shift),
            .. Vector("shift_inf_err", soliton => soliton.Limits.ShiftError),
            Real("phase_inf", soliton => soliton.Limits.Phase),
            Real("phase_inf_err", soliton => soliton.Limits.PhaseError),
            Real("mass_err", soliton => soliton.MassError),
            Text("method", soliton => soliton.Source == LimitSource.Scattering ? "scattering" : "simulation"),
            Real("oscillation_frequency", soliton => soliton.Oscillation?.Frequency),
            Real("oscillation_frequency_err", soliton => soliton.Oscillation?.FrequencyError),
            Real("oscillation_amplitude", soliton => soliton.Oscillation?.Amplitude),
            Real("oscillation_amplitude_err", soliton => soliton.Oscillation?.AmplitudeError),
            Text("reason", soliton => soliton.Reason),
        ];
        Columns =
        [
            ("point", CellType.Whole),
            .. shape.Axes.Select(axis => (axis, CellType.Real)),
            .. _own.Select(column => ((shape with { Derived = [] }).FreeName(column.Name), column.Type)),
        ];

        IEnumerable<SolitonColumn> Vector(string name, Func<OutgoingSoliton, SpaceVector> cell) =>
            shape.Components(name).Select((component, axis) => Real(component, soliton => cell(soliton)[axis]));
    }

    public (string Name, CellType Type)[] Columns { get; }

    /// <summary>The names of the columns after the point and its axes, as they are where no axis has taken one.</summary>
    public IEnumerable<string> OwnNames => _own.Select(column => column.Name);

    public SideTable Of(IAsyncEnumerable<ResultRow> results) => new(Name, Columns, results.SelectMany(Rows));

    /// <summary>The rows of all a point's typed solitons have the same final state, so only the first of them gives any.</summary>
    public IEnumerable<object?[]> Rows(ResultRow result) => (result.Soliton == 0 ? OwnCells(result) : [])
        .Select(object?[] (cells) => [result.Point.Index, .. result.Point.Values.Select(value => (object)value), .. cells]);

    /// <summary>The cells under <see cref="OwnNames"/>, for each soliton that a result's point ends with.</summary>
    public IEnumerable<object?[]> OwnCells(ResultRow result) =>
        (result.Outcome.FinalState?.Solitons ?? []).Select((soliton, rank) => Array.ConvertAll(_own, column => column.Cell(soliton, rank)));

    private static SolitonColumn Text(string name, Func<OutgoingSoliton, string?> cell) =>
        new(name, CellType.Text, (soliton, _) => cell(soliton));

    private static SolitonColumn Real(string name, Func<OutgoingSoliton, double?> cell) =>
        new(name, CellType.Real, (soliton, _) => cell(soliton) is { } value && double.IsFinite(value) ? value : null);

    private sealed record SolitonColumn(string Name, CellType Type, Func<OutgoingSoliton, int, object?> Cell);
}
