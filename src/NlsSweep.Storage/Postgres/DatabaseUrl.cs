namespace NlsSweep.Storage.Postgres;

/// <summary>A PostgreSQL database's address and credentials. Its text leaves the password out, and so does every message here.</summary>
internal sealed class DatabaseUrl
{
    private readonly string _text;
    private readonly bool _isShuffled;

    /// <summary>The hosts under each way to read the URL.</summary>
    private readonly DatabaseHost[][] _readings;

    private DatabaseUrl(ConnectionOptions[] readings)
    {
        ConnectionOptions options = readings[0];
        TlsSettings[] tls = Array.ConvertAll(readings, reading => new TlsSettings(reading));

        // A reading that has lost the root certificate would let any server in.
        _readings = [.. readings.Zip(tls).Where(one => one.Second.Warning is null || tls.All(other => other.Warning is not null))
            .Select(one => DatabaseHost.AllOf(one.First, one.Second))];
        Warning = tls.All(one => one.Warning is not null) ? tls[0].Warning : null;
        Target = options.Choice("target_session_attrs", "any", "read-write", "read-only", "primary", "standby", "prefer-standby") ?? "any";
        _isShuffled = options.Choice("load_balance_hosts", "disable", "random") == "random";
        _text = $"postgres://{string.Join(',', _readings[0].AsEnumerable())}/{options["dbname"]}";
    }

    /// <summary>The kind of server that is wanted, in the words of <c>target_session_attrs</c>.</summary>
    public string Target { get; }

    /// <inheritdoc cref="TlsSettings.Warning"/>
    public string? Warning { get; }

    /// <summary>Reads a URL as libpq does, with what it leaves out taken from libpq's variables and files.</summary>
    /// <exception cref="FormatException">The text is no such URL, or asks for what cannot be done.</exception>
    public static DatabaseUrl Parse(string text, Func<string, string?>? environment = null)
    {
        // To libpq a '+' in the query is itself. Earlier releases took it for a space, so that reading is tried second.
        List<(string, string)> literal = UrlSyntax.Read(text, plusIsSpace: false), spaced = UrlSyntax.Read(text, plusIsSpace: true);
        List<(string, string)>[] readings = literal.SequenceEqual(spaced) ? [literal] : [literal, spaced];
        return new(Array.ConvertAll(readings, parts => new ConnectionOptions(parts, environment ?? Environment.GetEnvironmentVariable)));
    }

    /// <summary>The hosts, in the order in which to try them.</summary>
    public DatabaseHost[] Hosts() => [.. _readings.SelectMany(hosts => _isShuffled ? hosts.Shuffle() : hosts)];

    public override string ToString() => _text;
}
