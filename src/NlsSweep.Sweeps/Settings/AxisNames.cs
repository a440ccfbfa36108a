namespace NlsSweep.Sweeps.Settings;

/// <summary>The names that no axis can have, since an axis lends its name to formulas and to a column.</summary>
/// <remarks>
/// They are the names that release 0.1 reserved, and nothing is ever added to them, because users' files and stores may have an axis
/// of any other. Such an axis shadows the function, variable, constant, keyword or column that a later release gives its name to.
/// </remarks>
internal static class AxisNames
{
    private static readonly string[] FixedSettings =
        ["dimension", "beta", "potential", "samples", "r0", "orthogonalize", "method", "boundary", "frame", "exact_check", "fields"];

    private static readonly string[] FormulaWords =
    [
        "pi", "i", "and", "or", "not", "rho", "phi", "x", "x1", "x2", "x3", "y", "y1", "y2", "y3",
        "noise", "exp", "log", "ln", "log10", "log2", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "sech",
        "asinh", "acosh", "atanh", "abs", "sign", "real", "imag", "conj", "floor", "ceil", "round",
    ];

    private static readonly string[] Keywords = ["auto", "steady"];

    private static readonly string[] VectorColumns =
        ["v_inf", "v_inf_err", "shift_inf", "shift_inf_err", "v_end", "d_end", "position_end"];

    // The columns half_width, points and dt are missing, because an axis of such a name sets the setting and stands for the column.
    private static readonly string[] Columns =
    [
        "point", "soliton", "status", "reason", "omega_inf", "omega_inf_err", "phase_inf", "phase_inf_err", "t_end", "omega_end",
        "gamma_end", "xi_end", "end_err", "mass_soliton", "mass_radiated", "mass_drift", "energy_drift", "mass_transmitted",
        "mass_reflected", "mass_trapped", "steps", "cpu_seconds", "spectral_tail", "orthogonality_residual", "omega_exact", "v_exact",
        "solitons_exact", "note",
        .. VectorColumns.SelectMany(vector => new[] { vector, $"{vector}_1", $"{vector}_2", $"{vector}_3" }),
    ];

    /// <summary>Why no axis can have this name, or null if one can.</summary>
    public static string? WhyNot(string name) =>
        FixedSettings.Contains(name) ? "that setting cannot be an axis"
        : WhyNotInFormulas(name) is { } why ? why
        : Keywords.Contains(name, StringComparer.OrdinalIgnoreCase) ? "it has its own meaning in settings"
        : Columns.Contains(name) ? "the results have a column of that name"
        : null;

    /// <summary>Why a formula could not refer to something by this name, or null if it can.</summary>
    public static string? WhyNotInFormulas(string name) =>
        !IsIdentifier(name) ? "a name is a letter followed by letters, digits and '_'"
        : FormulaWords.Contains(name) ? "it has its own meaning in formulas"
        : null;

    private static bool IsIdentifier(string name) =>
        name.Length > 0 && char.IsLetter(name[0]) && name.All(character => char.IsLetterOrDigit(character) || character == '_');
}
