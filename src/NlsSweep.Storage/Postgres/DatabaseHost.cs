using System.Globalization;
using System.Text;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>One of the servers that a URL lists, with all that it takes to log in there.</summary>
internal sealed class DatabaseHost
{
    // Debian and Red Hat build libpq for this folder, and others for /tmp.
    private const string UsualSockets = "/var/run/postgresql";

    private const int UsualConnectSeconds = 5;
    private const int NpgsqlsMostSeconds = 1024;

    private readonly NpgsqlConnectionStringBuilder _settings;
    private readonly TlsSettings _tls;
    private readonly string _passwordFile;

    private DatabaseHost(ConnectionOptions options, TlsSettings tls, string name, string address, int port)
    {
        Name = name != "" ? name : address != "" ? address : DefaultName;
        (_tls, _passwordFile) = (tls, options["passfile"] ?? options.UserFile(".pgpass"));
        int idle = Math.Max(0, options.Number("keepalives_idle") ?? 0);
        bool keepsAlive = options.Number("keepalives") != 0 && (address != "" || !IsSocket(Name));
        _settings = new NpgsqlConnectionStringBuilder
        {
            Host = address != "" ? address : Name,
            Port = port,
            Database = options["dbname"],
            Username = options["user"] ?? Environment.UserName,
            Password = options["password"],
            Options = options["options"],
            ApplicationName = options["application_name"] ?? options["fallback_application_name"] ?? "nlssweep",
            Timeout = options.Number("connect_timeout") switch
            {
                null => UsualConnectSeconds,
                <= 0 => NpgsqlsMostSeconds,
                int seconds => Math.Clamp(seconds, 2, NpgsqlsMostSeconds),
            },
            TcpKeepAlive = keepsAlive,
            TcpKeepAliveTime = keepsAlive ? idle : 0,
            TcpKeepAliveInterval = keepsAlive && idle > 0 ? Math.Max(0, options.Number("keepalives_interval") ?? 0) : 0,
            ChannelBinding = Enum.Parse<ChannelBinding>(
                options.Choice("channel_binding", "disable", "prefer", "require") ?? "prefer", ignoreCase: true),
            SslCertificate = options["sslcert"],
            SslKey = options["sslkey"],
            SslPassword = options["sslpassword"],

            // A socket is never encrypted. For any other host the TLS settings replace these.
            SslMode = SslMode.Disable,
            SslNegotiation = SslNegotiation.Postgres,

            // Npgsql would take these two from the environment, and then still write UTF-8, or look for Kerberos.
            ClientEncoding = "UTF8",
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        try
        {
            _settings.RequireAuth = options["require_auth"] is { } methods ? string.Join(',', methods.Split(',').Select(InNpgsql)) : null;
        }
        catch (ArgumentException)
        {
            throw options.Mistake("require_auth", "must list some of password, md5, scram-sha-256 and none, all with a ! or all without");
        }

        if (IsSocket(_settings.Host))
        {
            options.Forbid("requirepeer");
        }
    }

    /// <summary>Its name or address, or the folder of its socket.</summary>
    public string Name { get; }

    private static string DefaultName => OperatingSystem.IsWindows() ? "localhost" : Directory.Exists(UsualSockets) ? UsualSockets : "/tmp";

    /// <exception cref="FormatException">An option has a value that cannot be honoured.</exception>
    public static DatabaseHost[] AllOf(ConnectionOptions options, TlsSettings tls)
    {
        (string[] names, string[] addresses, string[] ports) = (List("host"), List("hostaddr"), List("port"));
        int count = Math.Max(1, names.Length > 0 ? names.Length : addresses.Length);
        return addresses.Length > 0 && addresses.Length != count ? throw options.Mistake("hostaddr", "must list one address for each host")
            : ports.Length > 1 && ports.Length != count ? throw options.Mistake("port", "must be one port, or one for each host")
            : [.. Enumerable.Range(0, count).Select(j => new DatabaseHost(
                options,
                tls,
                NameIn(options, names.ElementAtOrDefault(j) ?? ""),
                addresses.ElementAtOrDefault(j) ?? "",
                PortIn(options, ports.ElementAtOrDefault(ports.Length > 1 ? j : 0))))];

        string[] List(string keyword) => options[keyword]?.Split(',', StringSplitOptions.TrimEntries) ?? [];
    }

    /// <summary>New settings for a pool. The password file is read each time, since a token in it may have been renewed.</summary>
    public NpgsqlSlimDataSourceBuilder Builder()
    {
        var builder = new NpgsqlSlimDataSourceBuilder(_settings.ConnectionString);
        string user = _settings.Username!;
        builder.ConnectionStringBuilder.Password ??= PasswordFile.Find(
            _passwordFile, Name == DefaultName ? "localhost" : Name, $"{_settings.Port}", _settings.Database ?? user, user);
        if (!IsSocket(_settings.Host!))
        {
            _tls.Configure(builder, Name);
        }

        return builder;
    }

    public override string ToString() => $"{(IsSocket(Name) ? Uri.EscapeDataString(Name) : Name)}:{_settings.Port}";

    private static bool IsSocket(string host) => Path.IsPathRooted(host) || host.StartsWith('@');

    private static int PortIn(ConnectionOptions options, string? text) => text is null or "" or "0" ? NpgsqlConnection.DefaultPort
        : ushort.TryParse(text, CultureInfo.InvariantCulture, out ushort port) ? port
        : throw options.Mistake("port", "must be a number from 1 to 65535");

    /// <summary>Npgsql would take what follows a lone colon for a port, and looks up only names in ASCII.</summary>
    private static string NameIn(ConnectionOptions options, string name) => name == "" || IsSocket(name) ? name
        : !Uri.TryCreate($"postgres://{(name.Count(':') > 1 ? $"[{name}]" : name)}:1", UriKind.Absolute, out Uri? url)
            ? throw options.Mistake("host", "must list names or addresses, without ports")
        : Ascii.IsValid(name) ? name
        : url.IdnHost;

    private static string InNpgsql(string method) => (method.StartsWith('!') ? "!" : "") + method.TrimStart('!') switch
    {
        "password" => "Password",
        "scram-sha-256" => "ScramSHA256",
        "none" => "None",
        "md5" or "gss" or "sspi" => method.TrimStart('!').ToUpperInvariant(),
        _ => throw new ArgumentException("It is no method of logging in.", nameof(method)),
    };
}
