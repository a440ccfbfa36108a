namespace NlsSweep.Storage.Postgres;

/// <summary>libpq's <c>pg_service.conf</c>, in which each <c>[name]</c> is followed by lines of <c>keyword=value</c>.</summary>
internal static class ServiceFile
{
    /// <summary>The options of a service, from the first of these files that has it.</summary>
    /// <exception cref="FormatException">One of its lines is no option.</exception>
    public static (string File, List<(string Keyword, string Value)> Options)? Find(string service, string[] files)
    {
        foreach (string file in files.Where(File.Exists))
        {
            string[] lines = Array.ConvertAll(File.ReadAllLines(file), line => line.Trim());
            if (Array.IndexOf(lines, $"[{service}]") is >= 0 and int heading)
            {
                return (file, [.. Section(file, lines, heading + 1)]);
            }
        }

        return null;
    }

    private static IEnumerable<(string, string)> Section(string file, string[] lines, int first)
    {
        for (int j = first; j < lines.Length && !lines[j].StartsWith('['); j++)
        {
            if (lines[j] is not ("" or ['#', ..]))
            {
                yield return lines[j].Split('=', 2) is [var keyword, var value]
                    ? (keyword, value)
                    : throw new FormatException($"{file}:{j + 1}: this line is no option. Write it as keyword=value.");
            }
        }
    }
}
