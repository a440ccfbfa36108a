using System.Text.RegularExpressions;

namespace NlsSweep.Storage.Postgres;

/// <summary>Splits a URL of libpq's form into keywords and values. <see cref="Uri"/> allows neither several hosts nor none.</summary>
internal static partial class UrlSyntax
{
    // The terminal hides all between the user's name and the last '@' of a line, so the form comes last.
    private const string Unreadable = "The database's URL cannot be read. "
        + "Escape any of @ / : # ? % & in the password, as %40, and write postgres://user:password@host:port/database.";

    /// <param name="text">The URL.</param>
    /// <param name="plusIsSpace">Whether its query is read as a web form's, and not as libpq reads it.</param>
    /// <returns>The keywords in their order, of which a later one overrides an earlier.</returns>
    /// <exception cref="FormatException">The text is no such URL.</exception>
    public static List<(string Keyword, string Value)> Read(string text, bool plusIsSpace)
    {
        // An unescaped '/', '?' or '@' would move part of the password to where messages show it.
        Match url = Form().Match(text.Trim());
        if (!url.Success || StartOfQuery().IsMatch(url.Groups["password"].Value))
        {
            throw new FormatException(Unreadable);
        }

        List<(string Keyword, string Value)> parts =
        [
            ("user", Part("user")), ("password", Part("password")), ("host", Part("host")), ("port", Part("port")),
            ("dbname", Uri.UnescapeDataString(url.Groups["dbname"].Value.Trim('/'))),
        ];
        parts.RemoveAll(part => part.Value == "");
        string query = url.Groups["query"].Value;
        foreach (string option in (plusIsSpace ? query.Replace('+', ' ') : query).Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            parts.Add(option.Split('=', 2) is [var keyword, var value]
                ? (Uri.UnescapeDataString(keyword), Uri.UnescapeDataString(value))
                : throw new FormatException(Unreadable));
        }

        return parts;

        string Part(string name) => string.Join(',', url.Groups[name].Captures.Select(capture => Uri.UnescapeDataString(capture.Value)));
    }

    [GeneratedRegex(
        """
        ^postgres(ql)?://
        ( (?<user>[^:@/?]*) (:(?<password>[^@/]*))? @ )?
        ( (\[(?<host>[^\]@/]+)\] | (?<host>[^\[:,@/?]*)) (:(?<port>[0-9]*) | (?<port>)) (, | (?=[/?]|$)) )+?
        ( /(?<dbname>[^@?]*) )?
        ( \?(?<query>.*) )?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();

    [GeneratedRegex(@"\?(.*&)?(ssl)?(password|user|host)=")]
    private static partial Regex StartOfQuery();
}
