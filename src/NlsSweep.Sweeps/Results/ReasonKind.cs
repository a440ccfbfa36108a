using System.Text.RegularExpressions;

namespace NlsSweep.Sweeps.Results;

/// <summary>Reasons that differ only in their numbers are of one kind.</summary>
internal static partial class ReasonKind
{
    public static string Of(string reason) => Numbers().Replace(reason, "");

    [GeneratedRegex(@"-?[\d.,]*\d(E[-+]?\d+)?", RegexOptions.IgnoreCase)]
    private static partial Regex Numbers();
}
