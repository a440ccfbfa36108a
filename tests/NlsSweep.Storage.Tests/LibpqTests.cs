using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Postgres;

namespace NlsSweep.Storage.Tests;

/// <summary>Gives the same URLs and variables to the store and to psql, and compares the sessions that they get from one server.</summary>
public sealed class LibpqTests : IDisposable
{
    private const string Refused = "refused";
    private const string Session = """
        SELECT concat_ws(' ', current_user, current_database(),
            CASE WHEN client_addr IS NULL THEN 'socket' WHEN ssl THEN version ELSE 'plain' END,
            nullif(nullif(application_name, 'psql'), 'nlssweep'), nullif(current_setting('work_mem'), '4MB'))
        FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE pid = pg_backend_pid()
        """;

    private static readonly string Login = $"postgres://tester:{Uri.EscapeDataString(PostgresServer.Password)}@";

    private readonly string _psql = Tool.Find("psql");
    private readonly PostgresServer _server = new(start: false);
    private readonly CertificateAuthority _authority = new();
    private readonly TemporaryFolder _home = new();
    private readonly List<string> _differences = [];

    public LibpqTests()
    {
        using var stranger = new CertificateAuthority();
        _server.Place("pg_hba.conf", "hostssl all badge all cert\nhost all all all scram-sha-256\nlocal all all scram-sha-256");
        _server.StartSecurely(_authority);
        Write("right.crt", _authority.RootPem);
        Write("wrong.crt", stranger.RootPem);
    }

    public void Dispose()
    {
        _server.Dispose();
        _authority.Dispose();
        _home.Dispose();
    }

    [Fact]
    public async Task UrlsVariablesAndFilesLeadWherePsqlGoes()
    {
        const string Usual = "tester postgres TLSv1.3";
        (string url, int port, string socket) = (_server.Url, _server.Port, _server.Folder);
        _server.Ask("CREATE ROLE plus LOGIN SUPERUSER PASSWORD 'a+b'; CREATE ROLE space LOGIN SUPERUSER PASSWORD 'a b'");
        Write(".pg_service.conf", $"[other]\nport=1\n\n[lab]\n# The lab's\nhost=127.0.0.1\nport={port}\nuser=tester\ndbname=postgres\n");
        Write("passwords", $"localhost:1:*:*:wrong\nlocalhost:{port}:postgres:plus:a\\+b\n");
        string password = $"PGPASSWORD={PostgresServer.Password}";

        await CompareAsync($"{Usual} my app 7MB", $"{url}?connect_timeout=30&application_name=my%20app&options=-c%20work_mem%3D7MB");
        await CompareAsync($"{Usual} b 9MB", $"{url}?application_name=a&application_name=b", "PGAPPNAME=c", "PGOPTIONS=-c work_mem=9MB");
        await CompareAsync(
            Usual, $"{url}?keepalives_idle=30&keepalives_interval=5&keepalives_count=3&tcp_user_timeout=9000&gssencmode=prefer");
        await CompareAsync(Usual, "postgresql://", "PGHOST=127.0.0.1", $"PGPORT={port}", "PGUSER=tester", password, "PGDATABASE=postgres");
        await CompareAsync(Usual, "postgres://?service=lab", password, "PGPORT=1");
        await CompareAsync("tester template1 TLSv1.3", "postgres:///template1", password, "PGSERVICE=lab");
        await CompareAsync("tester postgres socket", $"{Login}{Uri.EscapeDataString(socket)}:{port}/postgres?sslmode=verify-full");
        await CompareAsync("tester postgres socket", $"{Login}/postgres?host={socket}&port={port}");
        await CompareAsync(Usual, $"{Login}127.0.0.1:{Tool.FreePort()},127.0.0.1:{port}/postgres?target_session_attrs=read-write");
        await CompareAsync(Usual, $"{url}?target_session_attrs=prefer-standby");
        await CompareAsync(Refused, url, "PGTARGETSESSIONATTRS=standby");
        await CompareAsync("plus postgres TLSv1.3", $"postgres://127.0.0.1:{port}/postgres?user=plus&password=a+b");
        await CompareAsync(
            "plus postgres TLSv1.3", $"postgres://plus@localhost:{port}/postgres?hostaddr=127.0.0.1&passfile={_home["passwords"]}");

        Assert.Empty(_differences);
        Assert.StartsWith("space ", await ConnectAsync($"postgres://127.0.0.1:{port}/postgres?user=space&password=a+b"));
    }

    [Fact]
    public async Task TheServersCertificateIsVerifiedWhenPsqlVerifiesIt()
    {
        const string Secure = "tester postgres TLSv1.3";
        (string url, string right, string wrong) = (_server.Url, _home["right.crt"], _home["wrong.crt"]);
        string named = url.Replace("127.0.0.1", "localhost") + "?hostaddr=127.0.0.1";
        _server.Ask("CREATE ROLE badge LOGIN SUPERUSER");
        Write("badge.pem", _authority.Issue("badge"));

        await CompareAsync("tester postgres plain", url, "PGSSLMODE=disable");
        await CompareAsync(Secure, $"{url}?ssl=true&channel_binding=require", "PGSSLMODE=disable");
        await CompareAsync(Refused, $"{url}?sslmode=disable&channel_binding=require");
        await CompareAsync("tester postgres TLSv1.2", $"{url}?ssl_max_protocol_version=TLSv1.2");
        await CompareAsync(Secure, $"{url}?sslmode=require&sslrootcert={right}");
        await CompareAsync(Refused, $"{url}?sslmode=require&sslrootcert={wrong}");
        await CompareAsync(Refused, url, "PGSSLMODE=require", $"PGSSLROOTCERT={wrong}");
        await CompareAsync(Secure, $"{url}?sslmode=require&sslrootcert={right}.absent");
        await CompareAsync(Refused, $"{url}?sslmode=verify-ca&sslrootcert={right}.absent");
        await CompareAsync(Refused, $"{url}?sslmode=verify-ca");
        await CompareAsync(Refused, $"{url}?sslmode=verify-full&sslrootcert={right}");
        await CompareAsync(Refused, $"{url}?sslmode=verify-full&sslrootcert={right}&sslsni=0");
        await CompareAsync(Secure, $"{named}&sslmode=verify-full&sslrootcert={right}");
        await CompareAsync(Secure, $"{named}&sslmode=verify-full&sslrootcert={right}&sslsni=0");
        await CompareAsync(
            "badge postgres TLSv1.3", $"{url}?user=badge&sslcert={_home["badge.pem"]}&sslkey={_home["badge.pem"]}&sslmode=require");
        Assert.Empty(_differences);

        // These options are newer than some psql.
        Assert.Equal(Refused, await ConnectAsync($"{named}&sslrootcert=system"));
        Assert.Equal(Refused, await ConnectAsync($"{url}?require_auth=!scram-sha-256"));
        Assert.Equal(Secure, await ConnectAsync($"{url}?require_auth=md5,scram-sha-256&load_balance_hosts=random"));

        Directory.CreateDirectory(_home[".postgresql"]);
        File.Copy(wrong, _home[".postgresql/root.crt"]);
        await CompareAsync(Refused, $"{url}?sslmode=require");
        Assert.Empty(_differences);
        StoreException refusal = await Assert.ThrowsAsync<StoreException>(() => OpenAsync($"{url}?sslmode=require", []));
        Assert.Contains($"its certificate fails the check against {_home[".postgresql/root.crt"]}", refusal.Message);
        Assert.False(refusal.MayPass);
    }

    private void Write(string name, string text)
    {
        File.WriteAllText(_home[name], text);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_home[name], UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }

    private (string Name, string Value)[] Variables(string[] settings) =>
        [("HOME", _home.Root), .. settings.Select(setting => setting.Split('=', 2)).Select(pair => (pair[0], pair[1]))];

    private Task<PostgresDatabase> OpenAsync(string url, string[] settings) =>
        PostgresDatabase.OpenAsync(DatabaseUrl.Parse(url, Variables(settings).ToDictionary().GetValueOrDefault));

    private async Task<string> ConnectAsync(string url, params string[] settings)
    {
        try
        {
            await using PostgresDatabase database = await OpenAsync(url, settings);
            return (await database.QueryAsync(new(Session), row => row.GetString(0))).Single();
        }
        catch (StoreException error)
        {
            Assert.DoesNotContain("s3cret", error.Message);
            return Refused;
        }
    }

    private async Task CompareAsync(string expected, string url, params string[] settings)
    {
        string? theirs = await Tool.TryAsync(_psql, ["--no-psqlrc", "--no-password", "-At", "-c", Session, url], Variables(settings));
        (string psql, string store) = (theirs?.Trim() ?? Refused, await ConnectAsync(url, settings));
        if (psql != expected || store != expected)
        {
            _differences.Add($"psql got '{psql}' and the store '{store}', not '{expected}', from {url} {string.Join(' ', settings)}");
        }
    }
}
