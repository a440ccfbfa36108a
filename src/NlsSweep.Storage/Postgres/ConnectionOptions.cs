using System.Globalization;

namespace NlsSweep.Storage.Postgres;

/// <summary>The values of libpq's keywords: those of the URL, or else of its service, or else of the environment.</summary>
/// <remarks>A message names an option and where it was set, but never its value, which may be part of a password.</remarks>
internal sealed class ConnectionOptions
{
    /// <summary>Every keyword of libpq, with its variable. Those that nothing asks for have no effect here.</summary>
    private static readonly Dictionary<string, string?> Variables = new()
    {
        ["host"] = "PGHOST",
        ["hostaddr"] = "PGHOSTADDR",
        ["port"] = "PGPORT",
        ["dbname"] = "PGDATABASE",
        ["user"] = "PGUSER",
        ["password"] = "PGPASSWORD",
        ["passfile"] = "PGPASSFILE",
        ["service"] = "PGSERVICE",
        ["options"] = "PGOPTIONS",
        ["application_name"] = "PGAPPNAME",
        ["fallback_application_name"] = null,
        ["client_encoding"] = "PGCLIENTENCODING",
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["target_session_attrs"] = "PGTARGETSESSIONATTRS",
        ["load_balance_hosts"] = "PGLOADBALANCEHOSTS",
        ["keepalives"] = null,
        ["keepalives_idle"] = null,
        ["keepalives_interval"] = null,
        ["keepalives_count"] = null,
        ["tcp_user_timeout"] = null,
        ["require_auth"] = "PGREQUIREAUTH",
        ["channel_binding"] = "PGCHANNELBINDING",
        ["sslmode"] = "PGSSLMODE",
        ["requiressl"] = "PGREQUIRESSL",
        ["sslnegotiation"] = "PGSSLNEGOTIATION",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["sslcert"] = "PGSSLCERT",
        ["sslkey"] = "PGSSLKEY",
        ["sslpassword"] = null,
        ["sslcertmode"] = "PGSSLCERTMODE",
        ["sslsni"] = "PGSSLSNI",
        ["sslcompression"] = "PGSSLCOMPRESSION",
        ["sslcrl"] = "PGSSLCRL",
        ["sslcrldir"] = "PGSSLCRLDIR",
        ["sslkeylogfile"] = null,
        ["ssl_min_protocol_version"] = "PGSSLMINPROTOCOLVERSION",
        ["ssl_max_protocol_version"] = "PGSSLMAXPROTOCOLVERSION",
        ["min_protocol_version"] = "PGMINPROTOCOLVERSION",
        ["max_protocol_version"] = "PGMAXPROTOCOLVERSION",
        ["gssencmode"] = "PGGSSENCMODE",
        ["krbsrvname"] = "PGKRBSRVNAME",
        ["gsslib"] = "PGGSSLIB",
        ["gssdelegation"] = "PGGSSDELEGATION",
        ["requirepeer"] = "PGREQUIREPEER",
        ["replication"] = null,
        ["scram_client_key"] = null,
        ["scram_server_key"] = null,
        ["oauth_issuer"] = null,
        ["oauth_client_id"] = null,
        ["oauth_client_secret"] = null,
        ["oauth_scope"] = null,
    };

    /// <summary>These ask for a check or a way of logging in that Npgsql lacks, so to pass over them would mislead.</summary>
    private static readonly string[] Unsupported =
    [
        "sslcrl", "sslcrldir", "sslkeylogfile", "scram_client_key", "scram_server_key",
        "oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope",
    ];

    private readonly Dictionary<string, (string Value, string Origin)> _values = [];
    private readonly Func<string, string?> _environment;

    /// <exception cref="FormatException">An option is unknown, or cannot be honoured.</exception>
    public ConnectionOptions(IEnumerable<(string Keyword, string Value)> url, Func<string, string?> environment)
    {
        _environment = environment;
        AddAll(url, "the database's URL");
        if ((this["service"] ?? Variable("PGSERVICE")) is { } service)
        {
            string own = Variable("PGSERVICEFILE") ?? UserFile(".pg_service.conf");
            string shared = Path.Combine(Variable("PGSYSCONFDIR") ?? "/etc/postgresql-common", "pg_service.conf");
            (string file, List<(string, string)> section) = ServiceFile.Find(service, [own, shared]) ?? throw Refusal(
                this["service"] is null ? "PGSERVICE" : Origin("service"), $"names a service that is in neither {own} nor {shared}");
            AddAll(section, file);
        }

        foreach ((string keyword, string? variable) in Variables)
        {
            if (variable is not null && Variable(variable) is { } value)
            {
                _values.TryAdd(keyword, (value, variable));
            }
        }

        Array.ForEach(Unsupported, Forbid);
        _ = Choice("gssencmode", "disable", "prefer");
        _ = Choice("replication", "0", "false", "off", "no");
        _ = Choice("min_protocol_version", "3.0");
    }

    /// <summary>An option's value, or null if it is empty or not set.</summary>
    public string? this[string keyword] => _values.GetValueOrDefault(keyword).Value is { Length: > 0 } value ? value : null;

    /// <summary>The path of one of libpq's files, given its place in a home folder on Unix.</summary>
    public string UserFile(string path) => OperatingSystem.IsWindows()
        ? Path.Combine(Variable("APPDATA") ?? "", "postgresql", path == ".pgpass" ? "pgpass.conf" : Path.GetFileName(path))
        : Path.Combine(Variable("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), path);

    /// <summary>An option that must be one of some words, if it is set.</summary>
    public string? Choice(string keyword, params string[] words) => this[keyword] is not { } value ? null
        : Array.Find(words, word => word.Equals(value, StringComparison.OrdinalIgnoreCase))
            ?? throw Mistake(keyword, $"can only be {string.Join(", ", words[..^1])}{(words.Length > 1 ? " or " : "")}{words[^1]} here");

    public int? Number(string keyword) => this[keyword] is not { } value ? null
        : int.TryParse(value, CultureInfo.InvariantCulture, out int number) ? number
        : throw Mistake(keyword, "must be a whole number");

    public void Forbid(string keyword)
    {
        if (this[keyword] is not null)
        {
            throw Mistake(keyword, "is not supported. Leave it out");
        }
    }

    public FormatException Mistake(string keyword, string what) => Refusal(Origin(keyword), what);

    private static FormatException Refusal(string origin, string what) => new($"{origin} {what}.");

    private string Origin(string keyword) => _values[keyword].Origin;

    private string? Variable(string name) => _environment(name) is { Length: > 0 } value ? value : null;

    /// <summary>Adds one source's options, of which the last of a name counts, unless an earlier source has set it.</summary>
    private void AddAll(IEnumerable<(string Keyword, string Value)> source, string place)
    {
        Dictionary<string, (string, string)> added = [];
        bool followsPassword = false;
        foreach ((string typed, string text) in source)
        {
            // libpq takes these two as older ways to write sslmode.
            (string keyword, string value) =
                (typed, text) is ("ssl", "true") or ("requiressl", "1") ? ("sslmode", "require") : (typed, text);
            if (!Variables.ContainsKey(keyword))
            {
                throw followsPassword || !keyword.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-' or '.')
                    ? new FormatException($"An option in {place} is not one of libpq's. Write an & in a password as %26, and a ? as %3F.")
                    : new FormatException($"The option '{keyword}' in {place} is not one of libpq's. Leave it out, or correct its name.");
            }

            followsPassword = keyword is "password" or "sslpassword";
            string origin = $"The option '{keyword}' in {place}";
            added[keyword] = value.Contains('\0') ? throw Refusal(origin, "holds a %00. Leave that out") : (value, origin);
        }

        foreach ((string keyword, (string, string) value) in added)
        {
            _values.TryAdd(keyword, value);
        }
    }
}
