using System.Text.RegularExpressions;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Files;

/// <summary>A sweep's name becomes a folder, so it must be one folder's name on every system.</summary>
internal static partial class SweepName
{
    private const int MaxLength = 80;

    /// <exception cref="MistakeException">The name could not be a folder's, or would lead out of the results.</exception>
    public static string Read(Node? node, string path)
    {
        string name = node?.TextOf("name") ?? Path.GetFileNameWithoutExtension(path);
        return name.Length is > 0 and <= MaxLength && !Unsafe().IsMatch(name)
            ? name
            : throw new MistakeException(
                node?.Line ?? 1,
                $"'{name}' cannot be the name of the results' folder. Set 'name' to at most {MaxLength} letters, digits and '-'.");
    }

    [GeneratedRegex("""[\p{Cc}/\\:*?"<>|]|^[. ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)""", RegexOptions.IgnoreCase)]
    private static partial Regex Unsafe();
}
