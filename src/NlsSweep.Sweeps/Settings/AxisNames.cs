using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Settings;

/// <summary>An axis lends its name to formulas and to a column, so the name must mean nothing else in either.</summary>
internal static class AxisNames
{
    private static readonly int[] Dimensions = [1, 2, 3];

    // The names of every dimension are kept free, so that a file stays valid when its dimension is changed.
    private static readonly HashSet<string> FormulaVariables =
    [
        Variables.Density,
        Variables.Profile,
        Variables.Samples,
        .. Dimensions.SelectMany(Variables.Coordinates),
        .. Dimensions.SelectMany(Variables.LabCoordinates),
    ];

    private static readonly HashSet<string> Columns =
        [.. Dimensions.SelectMany(dimension => ResultColumns.For(new([], dimension, 2, true))).Select(column => column.Name)];

    /// <summary>Why no axis can have this name, or null if one can.</summary>
    public static string? WhyNot(string name) =>
        SettingTable.Find(name) is { } setting ? (setting.Sweepable ? null : "that setting cannot be an axis")
        : !IsIdentifier(name) ? "a name is a letter followed by letters, digits and '_'"
        : Formula.Reserves(name) || FormulaVariables.Contains(name) ? "it has its own meaning in formulas"
        : SettingTable.All.OfType<NumberSetting>().Any(number => number.IsKeyword(name)) ? "it has its own meaning in settings"
        : Columns.Contains(name) ? "the results have a column of that name"
        : null;

    private static bool IsIdentifier(string name) =>
        name.Length > 0 && char.IsLetter(name[0]) && name.All(character => char.IsLetterOrDigit(character) || character == '_');
}
