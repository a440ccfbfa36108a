using NlsSweep.Storage.Postgres;

namespace NlsSweep.Storage.Tests;

public sealed class DatabaseUrlTests
{
    [Theory]
    [InlineData("postgres://user:hunter2@[::1]:7/db?sslmode=verify-full", "postgres://::1:7/db")]
    [InlineData("postgresql://user:hunter2%40@host/my%20db", "postgres://host:5432/my db")]
    [InlineData("postgres://host/db?user=me@site&password=hunter2", "postgres://host:5432/db")]
    [InlineData(" Postgres://user:hunter2%@bücher/db/?sslmode=VerifyFull& ", "postgres://xn--bcher-kva:5432/db")]
    [InlineData("postgres://host?password=12@hunter2", "postgres://host:5432/")]
    [InlineData("postgres://user:12#hunter2@host/db", "postgres://host:5432/db")]
    [InlineData("postgres://user:12?hunter2@host/db", "postgres://host:5432/db")]
    [InlineData("postgres://user:hunter2@a:1,[::1],c:3/db", "postgres://a:1,::1:5432,c:3/db")]
    [InlineData("postgres://:hunter2@/db?host=a,/run/b&port=7&dbname=other", "postgres://a:7,%2Frun%2Fb:7/other")]
    public void AUrlsTextHasNoPassword(string url, string text)
    {
        Assert.Equal(text, Parse(url).ToString());
        Assert.Contains("hunter2", Parse(url).Hosts()[0].Builder().ConnectionStringBuilder.Password);
    }

    [Theory]
    [InlineData("postgres://user:12/hunter2@host/db")]
    [InlineData("postgres://user:12/x?hunter2@host/db")]
    [InlineData("postgres://user:12/x?hunter2@host/db?sslmode=require")]
    [InlineData("postgres://user:12@hunter2@host/db")]
    [InlineData("postgres://user:hunter2")]
    [InlineData("postgres://host:5432?password=12@hunter2")]
    [InlineData("postgres://host/db?password=12&hunter2=3")]
    [InlineData("postgres://host/db?password=12&hunter2")]
    [InlineData("postgres://host/db?sslmode=hunter2")]
    [InlineData("mysql://user:hunter2@host/db")]
    [InlineData("Host=host;Password=hunter2")]
    public void ABadUrlIsRefusedWithoutBeingQuoted(string url) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<FormatException>(() => Parse(url)).Message);

    [Theory]
    [InlineData("sslmod=require", null)]
    [InlineData("pgbouncer=true", null)]
    [InlineData("replication=database", null)]
    [InlineData("oauth_issuer=a", null)]
    [InlineData("user=a%00b", null)]
    [InlineData("host=name:5432", null)]
    [InlineData("sslmode=9", "PGSSLMODE")]
    [InlineData("sslcrl=revoked.crl", "PGSSLCRL")]
    [InlineData("sslcertmode=require", "PGSSLCERTMODE")]
    [InlineData("sslnegotiation=direct", "PGSSLNEGOTIATION")]
    [InlineData("ssl_max_protocol_version=TLSv1", "PGSSLMAXPROTOCOLVERSION")]
    [InlineData("gssencmode=require", "PGGSSENCMODE")]
    [InlineData("channel_binding=always", "PGCHANNELBINDING")]
    [InlineData("require_auth=md5,!none", "PGREQUIREAUTH")]
    [InlineData("requirepeer=postgres", "PGREQUIREPEER")]
    [InlineData("connect_timeout=soon", "PGCONNECT_TIMEOUT")]
    [InlineData("port=1,2", "PGPORT")]
    [InlineData("port=70000", "PGPORT")]
    [InlineData("hostaddr=127.0.0.1,127.0.0.2", "PGHOSTADDR")]
    [InlineData("target_session_attrs=fast", "PGTARGETSESSIONATTRS")]
    [InlineData("service=absent", "PGSERVICE")]
    public void AnOptionThatIsRefusedIsNamedWhereItWasSet(string option, string? variable)
    {
        const string Url = "postgres://%2Fsockets/db";
        string[] pair = option.Split('=');

        Assert.Contains($"'{pair[0]}' in the database's URL", Assert.Throws<FormatException>(() => Parse($"{Url}?{option}")).Message);
        if (variable is not null)
        {
            Assert.StartsWith(
                variable, Assert.Throws<FormatException>(() => DatabaseUrl.Parse(Url, name => name == variable ? pair[1] : null)).Message);
        }
    }

    [Fact]
    public void ARootCertificateThatIsMissingIsPointedOut() =>
        Assert.Contains("no file absent.crt", Parse("postgres://host/db?sslmode=require&sslrootcert=absent.crt").Warning);

    private static DatabaseUrl Parse(string url) => DatabaseUrl.Parse(url, _ => null);
}
