using System.Web;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>A PostgreSQL database's address and credentials. Its text leaves the password out, and so does every message here.</summary>
internal sealed class DatabaseUrl
{
    private const string Form =
        "Write postgres://user:password@host:port/database, with any of @ / : # ? % in the password escaped, as %40.";

    private readonly NpgsqlConnectionStringBuilder _settings;

    private DatabaseUrl(NpgsqlConnectionStringBuilder settings) => _settings = settings;

    /// <exception cref="FormatException">The text is no such URL.</exception>
    public static DatabaseUrl Parse(string text)
    {
        // An unescaped '/' or '#' would move part of the password to where messages show it.
        if (!Uri.TryCreate(text.Trim(), UriKind.Absolute, out Uri? url)
            || url is not { Scheme: "postgres" or "postgresql", Host.Length: > 0, Fragment: "" }
            || url.PathAndQuery.Contains('@'))
        {
            throw new FormatException($"The database's URL cannot be read. {Form}");
        }

        string[] user = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Username = user[0].Length > 0 ? user[0] : null,
            Password = user.ElementAtOrDefault(1),
            Database = url.AbsolutePath.Trim('/') is { Length: > 0 } name ? Uri.UnescapeDataString(name) : null,
        };
        var options = HttpUtility.ParseQueryString(url.Query);
        foreach (string? key in options.AllKeys)
        {
            Set(settings, key, options[key]!);
        }

        return new DatabaseUrl(settings);
    }

    /// <summary>The settings for a pool of at most this many connections.</summary>
    public string ConnectionString(int connections) => new NpgsqlConnectionStringBuilder(_settings.ConnectionString)
    {
        ApplicationName = "nlssweep",
        SearchPath = PostgresSchema.Name,
        MaxPoolSize = connections,
        ConnectionIdleLifetime = 10,
        MaxAutoPrepare = 32,
        Timeout = 5,
        CommandTimeout = 120,
        TcpKeepAlive = true,
        GssEncryptionMode = GssEncryptionMode.Disable,
    }.ConnectionString;

    public override string ToString() => $"postgres://{_settings.Host}:{_settings.Port}/{_settings.Database}";

    private static void Set(NpgsqlConnectionStringBuilder settings, string? key, string value)
    {
        switch (key)
        {
            case "sslmode" when Enum.TryParse(value.Replace("-", ""), ignoreCase: true, out SslMode mode):
                settings.SslMode = mode;
                break;
            case "sslrootcert":
                settings.RootCertificate = value;
                break;
            case "user":
                settings.Username = value;
                break;
            case "password":
                settings.Password = value;
                break;
            default:
                throw new FormatException("The database's URL has an unknown option. It may set sslmode, sslrootcert, user and password.");
        }
    }
}
