using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace NlsSweep.Cluster.Membership;

/// <summary>
/// What a silo or a client needs for mutual TLS: an authority to trust, and a certificate from it. Silos come and go on any
/// address, so a certificate proves membership, and its names are not checked.
/// </summary>
internal sealed record Credentials(X509Certificate2 AuthorityCertificate, X509Certificate2 Certificate)
{
    private const string AuthorityFile = "authority.crt";
    private const string CertificateFile = "member.crt";
    private const string KeyFile = "member.key";
    private const int Years = 5;

    /// <summary>The authority's fingerprint.</summary>
    public string Authority => AuthorityCertificate.GetCertHashString(HashAlgorithmName.SHA256)[..16];

    /// <summary>Writes a new authority and one certificate. The authority's key is not kept, so nobody can issue another.</summary>
    /// <exception cref="IOException">The folder cannot be written, or already has certificates.</exception>
    public static void Create(string folder)
    {
        if (((string[])[AuthorityFile, CertificateFile, KeyFile]).Any(file => File.Exists(Path.Combine(folder, file))))
        {
            throw new IOException($"{folder} already holds certificates, which running silos may need. Choose another folder.");
        }

        (DateTimeOffset from, DateTimeOffset to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(Years));
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=NlsSweep authority {Guid.NewGuid():N}", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, true, 0, critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        using X509Certificate2 authority = request.CreateSelfSigned(from, to);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        request = new CertificateRequest("CN=nlssweep", key, HashAlgorithmName.SHA256);
        Oid server = new("1.3.6.1.5.5.7.3.1"), client = new("1.3.6.1.5.5.7.3.2");
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([server, client], critical: false));
        using X509Certificate2 member = request.Create(authority, from, to, RandomNumberGenerator.GetBytes(12));

        var secret = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            secret.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Directory.CreateDirectory(folder);
        using var writer = new StreamWriter(Path.Combine(folder, KeyFile), secret);
        writer.WriteLine(key.ExportPkcs8PrivateKeyPem());
        File.WriteAllLines(Path.Combine(folder, CertificateFile), [member.ExportCertificatePem()]);
        File.WriteAllLines(Path.Combine(folder, AuthorityFile), [authority.ExportCertificatePem()]);
    }

    /// <exception cref="ClusterException">The files are missing, damaged, out of date or do not belong together.</exception>
    public static Credentials Load(string folder)
    {
        try
        {
            // Windows cannot use for TLS a key that was only ever in memory, and the way through PKCS #12 mends that.
            using var pem = X509Certificate2.CreateFromPemFile(Path.Combine(folder, CertificateFile), Path.Combine(folder, KeyFile));
            var credentials = new Credentials(
                X509Certificate2.CreateFromPem(File.ReadAllText(Path.Combine(folder, AuthorityFile))),
                X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null));
            return credentials.Trusts(pem) ? credentials : throw new CryptographicException(pem.NotAfter < DateTime.Now
                ? $"{CertificateFile} expired on {pem.NotAfter:yyyy-MM-dd}"
                : $"{CertificateFile} is not from the authority in {AuthorityFile}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new ClusterException(
                $"The certificates in '{folder}' cannot be used: {error.Message.TrimEnd('.')}. "
                + "'nlssweep certificates DIR' makes new ones.");
        }
    }

    /// <summary>
    /// Why a silo would refuse a peer with these credentials, or null. On the wire a refusal is only a closed connection.
    /// </summary>
    public static string? Refusal(Member silo, Credentials? mine) =>
        silo.Authority == (mine?.Authority ?? "") ? null
        : mine is null ? $"The silo at {silo.Address} refuses peers without a certificate. Pass --tls with the cluster's certificates."
        : silo.Authority == "" ? $"The silo at {silo.Address} does not use TLS. Leave out --tls, or restart the silos with it."
        : $"The silo at {silo.Address} refuses this certificate, which is from another authority ({mine.Authority}, not {silo.Authority}). "
            + "Pass --tls with the cluster's own certificates.";

    public void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = Certificate;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (certificate, _, _) => Trusts(certificate);
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "nlssweep";
    }

    private bool Trusts(X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(AuthorityCertificate);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate);
    }
}
