using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>Whether to use TLS, and what to demand of the server's certificate, by libpq's rules.</summary>
/// <remarks>Npgsql verifies nothing under <c>require</c>, and takes <c>system</c> for a file's name. So it only encrypts here.</remarks>
internal sealed class TlsSettings
{
    private readonly SslMode _mode;
    private readonly string? _rootFile;
    private readonly bool _isDirect;
    private readonly bool _sendsName;
    private readonly bool _sendsCertificate;
    private readonly SslProtocols _protocols;

    /// <exception cref="FormatException">An option has a value that cannot be honoured.</exception>
    public TlsSettings(ConnectionOptions options)
    {
        _mode = options["sslmode"] is not { } word ? (options["requiressl"] == "1" ? SslMode.Require : SslMode.Prefer)
            : Enum.TryParse(word.Replace("-", ""), ignoreCase: true, out SslMode mode) && Enum.IsDefined(mode) ? mode
            : throw options.Mistake("sslmode", "can only be disable, allow, prefer, require, verify-ca or verify-full");

        string root = options["sslrootcert"] ?? options.UserFile(".postgresql/root.crt");
        if (root == "system")
        {
            // Anyone can get a certificate from one of the system's authorities, so it proves nothing without its name.
            _mode = _mode == SslMode.Disable ? _mode : SslMode.VerifyFull;
        }
        else if (File.Exists(root) || (options["sslrootcert"] is not null && _mode > SslMode.Require))
        {
            (_rootFile, _mode) = (root, _mode == SslMode.Require ? SslMode.VerifyCA : _mode);
        }
        else if (options["sslrootcert"] is not null && _mode == SslMode.Require)
        {
            Warning = $"There is no file {root}, so the database's certificate is not verified. Correct sslrootcert.";
        }

        _isDirect = options.Choice("sslnegotiation", "postgres", "direct") == "direct";
        if (_isDirect && _mode < SslMode.Require)
        {
            throw options.Mistake("sslnegotiation", "can be direct only if sslmode is require or stricter");
        }

        _sendsName = options.Choice("sslsni", "0", "1") != "0";
        _sendsCertificate = options.Choice("sslcertmode", "disable", "allow") != "disable";
        bool needsNewest = options.Choice("ssl_min_protocol_version", "TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3") == "TLSv1.3";
        if (options.Choice("ssl_max_protocol_version", "TLSv1.2", "TLSv1.3") == "TLSv1.2")
        {
            _protocols = needsNewest ? throw options.Mistake("ssl_max_protocol_version", "is below the minimum") : SslProtocols.Tls12;
        }
        else if (needsNewest)
        {
            _protocols = SslProtocols.Tls13;
        }
    }

    /// <summary>What the user should hear, if the settings are weaker than they look.</summary>
    public string? Warning { get; }

    /// <param name="builder">The settings of a connection over TCP.</param>
    /// <param name="host">The name that the certificate must bear under <c>verify-full</c>.</param>
    public void Configure(NpgsqlSlimDataSourceBuilder builder, string host)
    {
        builder.ConnectionStringBuilder.SslMode = _mode > SslMode.Require ? SslMode.Require : _mode;
        builder.ConnectionStringBuilder.SslNegotiation = _isDirect ? SslNegotiation.Direct : SslNegotiation.Postgres;
        builder.EnableTransportSecurity().UseSslClientAuthenticationOptionsCallback(tls =>
        {
            (tls.TargetHost, tls.EnabledSslProtocols) = (_sendsName ? host : "", _protocols);
            tls.ClientCertificateContext = _sendsCertificate ? tls.ClientCertificateContext : null;
            if (_mode > SslMode.Require)
            {
                tls.CertificateChainPolicy = _rootFile is null ? null : TrustingOnly(_rootFile);
                tls.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                    Objection(certificate as X509Certificate2, chain, errors, host) is not { } objection
                        ? true
                        : throw new AuthenticationException(objection);
            }
        });
    }

    private static X509ChainPolicy TrustingOnly(string file)
    {
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        policy.CustomTrustStore.ImportFromPemFile(file);
        if (policy.CustomTrustStore.Count == 0)
        {
            policy.CustomTrustStore.AddRange(X509CertificateLoader.LoadPkcs12CollectionFromFile(file, password: null));
        }

        policy.ExtraStore.AddRange(policy.CustomTrustStore);
        return policy;
    }

    private string? Objection(X509Certificate2? certificate, X509Chain? chain, SslPolicyErrors errors, string host)
    {
        if (certificate is null || (errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) != SslPolicyErrors.None)
        {
            string cause = string.Join(", ", chain?.ChainStatus.Select(status => status.StatusInformation.Trim()) ?? []);
            return $"its certificate fails the check against {_rootFile ?? "the system's authorities"} ({cause}). "
                + "Name the root certificate of its authority in sslrootcert";
        }

        bool bearsName = _sendsName ? errors == SslPolicyErrors.None : certificate.MatchesHostname(host);
        return _mode == SslMode.VerifyFull && !bearsName
            ? $"its certificate is for {certificate.GetNameInfo(X509NameType.DnsName, forIssuer: false)}. Write that as the URL's host"
            : null;
    }
}
