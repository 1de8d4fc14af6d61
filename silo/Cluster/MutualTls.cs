using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FreightMarket.Input;
using FreightMarket.Input.Reading;
using Orleans.Connections.Security;

namespace FreightMarket.Silo.Cluster;

/// <summary>
/// Both ends of a connection show a certificate, and trust only those that the cluster's own authority signed.
/// </summary>
internal sealed class MutualTls(X509Certificate2 own, X509Certificate2Collection authorities)
{
    /// <summary>Reads PEM files. The key may stand in the certificate's file.</summary>
    public static MutualTls Load(string certificate, string? key, string authority)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPem(TextFile.Read(authority));
            using var pem = X509Certificate2.CreateFromPem(
                TextFile.Read(certificate),
                TextFile.Read(key ?? certificate)
            );

            // Windows cannot use a key for TLS until it has passed through PKCS #12.
            var own = X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
            var tls = new MutualTls(own, authorities);
            return tls.Trusts(own)
                ? tls
                : throw new InputException(
                    new Origin(certificate),
                    $"expected a certificate that is in date and signed by {authority}"
                );
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new InputException(
                new Origin(certificate),
                $"expected a certificate, its unencrypted key and its authority in PEM files: {failure.Message}"
            );
        }
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = own;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;

        // Silos find each other by address and come and go, so the signature counts and the host name does not.
        options.RemoteCertificateValidation = (certificate, _, _) => Trusts(certificate);
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "freightmarket";
    }

    private bool Trusts(X509Certificate2? certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return certificate is not null && chain.Build(certificate);
    }
}
