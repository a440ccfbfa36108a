using System.Text.RegularExpressions;

namespace NlsSweep.Sweeps.Exports;

/// <summary>What each column is, in words that can label a plot.</summary>
internal static partial class LongNames
{
    private static readonly Dictionary<string, string> Known = new()
    {
        ["point"] = "number of the point",
        ["soliton"] = "number of the typed soliton",
        ["status"] = "status of the run",
        ["reason"] = "reason for the status",
        ["note"] = "note on the numbers",
        ["omega_inf"] = "final frequency ω∞",
        ["v_inf"] = "final velocity v∞",
        ["shift_inf"] = "final shift of the position",
        ["phase_inf"] = "final shift of the phase",
        ["t_end"] = "time at the end",
        ["omega_end"] = "frequency ω at the end",
        ["v_end"] = "velocity v at the end",
        ["d_end"] = "displacement d at the end",
        ["gamma_end"] = "phase γ at the end",
        ["xi_end"] = "phase ξ at the end",
        ["position_end"] = "position at the end",
        ["end_err"] = "largest error of the values at the end",
        ["mass"] = "mass",
        ["mass_soliton"] = "mass of the soliton",
        ["mass_radiated"] = "radiated mass",
        ["mass_transmitted"] = "transmitted mass",
        ["mass_reflected"] = "reflected mass",
        ["mass_trapped"] = "trapped mass",
        ["mass_initial"] = "initial mass",
        ["mass_in_solitons"] = "mass in all solitons",
        ["mass_lost"] = "mass taken by the loss",
        ["mass_drift"] = "relative drift of the mass",
        ["energy_drift"] = "relative drift of the energy",
        ["half_width"] = "half width of the box",
        ["points"] = "points of the grid along an axis",
        ["dt"] = "time step",
        ["steps"] = "number of steps",
        ["cpu_seconds"] = "processor time in seconds",
        ["spectral_tail"] = "share of the mass at the limit of the mesh",
        ["orthogonality_residual"] = "residual of the orthogonality conditions",
        ["omega_exact"] = "exact final frequency",
        ["v_exact"] = "exact final velocity",
        ["solitons_exact"] = "exact number of solitons",
        ["numerics"] = "version of the numerics",
        ["fate"] = "fate",
        ["solitons_out"] = "number of outgoing solitons",
        ["oscillation_frequency"] = "angular frequency of the oscillation",
        ["oscillation_amplitude"] = "amplitude of the oscillation",
        ["rank"] = "rank of the soliton by mass",
        ["method"] = "source of the limits",
        ["members"] = "number of members",
        ["members_used"] = "number of members in the statistics",
        ["members_with_fate"] = "number of members with a fate",
        ["t"] = "time t",
        ["x"] = "position x",
        ["omega"] = "frequency ω",
        ["v"] = "velocity v",
        ["d"] = "displacement d",
        ["gamma"] = "phase γ",
        ["xi"] = "phase ξ",
        ["position"] = "position of the soliton",
        ["u_re"] = "Re u",
        ["u_im"] = "Im u",
        ["u_abs"] = "|u|",
        ["phi"] = "soliton's profile φ",
        ["r_re"] = "Re R",
        ["r_im"] = "Im R",
    };

    /// <summary>The words for one of the program's columns, or its name if there are none.</summary>
    /// <param name="column">The column.</param>
    /// <param name="typed">The names that the user gave. They stay as they are in the words for their errors and statistics.</param>
    public static string Of(string column, params IReadOnlyList<string> typed) =>
        Known.GetValueOrDefault(column) ?? Ending().Match(column) switch
        {
            { Success: true, Groups: [_, { Value: var stem }, { Value: var ending }] } =>
                Qualified(typed.Contains(stem) && ending != "result" ? stem : Of(stem), ending),
            _ => column.StartsWith("share_", StringComparison.Ordinal)
                ? $"share of the members that end {column["share_".Length..]}"
                : column,
        };

    private static string Qualified(string quantity, string ending) => ending switch
    {
        "result" => quantity,
        "err" => $"error of {quantity}",
        "members" => $"number of members with a value of {quantity}",
        "mean" => $"mean of {quantity}",
        "std" => $"standard deviation of {quantity}",
        "from" => $"{quantity} before the threshold",
        "to" => $"{quantity} beyond the threshold",
        ['q', .. var percent] => $"percentile {percent} of {quantity}",
        _ => $"{quantity}, component {ending}",
    };

    [GeneratedRegex(@"^(.+)_(result|err|members|mean|std|from|to|q[\d.]+|[123])$")]
    private static partial Regex Ending();
}
