using System.Text.RegularExpressions;

namespace NlsSweep.Storage.Postgres;

/// <summary>libpq's <c>.pgpass</c>, whose lines are <c>host:port:database:user:password</c>, with * for any.</summary>
/// <remarks>Npgsql reads it too, but looks for the address that it dials, which is wrong for a socket or a <c>hostaddr</c>.</remarks>
internal static partial class PasswordFile
{
    /// <summary>The password of the first line whose other four fields match.</summary>
    public static string? Find(string file, params string[] wanted) => !File.Exists(file) ? null : (
        from line in File.ReadLines(file)
        let fields = Line().Match(line).Groups["field"].Captures.Select(field => field.Value).ToArray()
        where fields.Length == 5 && wanted.Zip(fields).All(pair => pair.Second == "*" || pair.First == Unescape(pair.Second))
        select Unescape(fields[4])).FirstOrDefault();

    private static string Unescape(string field) => Escape().Replace(field, "$1");

    [GeneratedRegex(@"^(?!#)((?<field>(\\.|[^:\\])*):){4}(?<field>(\\.|[^:])*)")]
    private static partial Regex Line();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
