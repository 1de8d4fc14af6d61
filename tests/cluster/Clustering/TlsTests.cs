using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.TestSupport.Hosted;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>Which certificates a cluster takes, and what it says of the others.</summary>
public sealed class TlsTests : IDisposable
{
    private const string ServerAuth = "1.3.6.1.5.5.7.3.1";
    private const string ClientAuth = "1.3.6.1.5.5.7.3.2";

    private readonly Scratch _scratch = new();
    private readonly DateTimeOffset _now = DateTimeOffset.UtcNow;

    [Fact]
    public async Task Silos_and_clients_must_hold_a_certificate_that_leads_to_the_clusters_authority()
    {
        await using var cluster = await LocalCluster.Start(0);
        var root = Authority("root");
        var silos = Authority("silos", root);
        var users = Authority("users", root);
        var foreign = Authority("foreign");
        await Task.WhenAll(
            cluster.StartSilo(1, Flags([Member(silos, ServerAuth, ClientAuth), silos], root)),
            cluster.StartSilo(2, Flags([Member(root)], root))
        );
        var market = _scratch.Write(
            "market.json",
            ScenarioWriter.Write(new MarketGenerator { Nodes = 12 }.Generate(1))
        );

        // The first trusts the silos, so it is they who refuse. The second does not.
        var stranger = cluster.Run(["runs", .. Flags([Member(foreign)], foreign, root)]);
        var doubter = cluster.Run(["runs", .. Flags([Member(foreign)], foreign)]);

        var user = Flags([Member(users, ClientAuth), users], root);
        (await cluster.Run(["run", market, "--out", _scratch["out"], .. user])).Succeeded();
        Refused(await cluster.Run("runs"), 1, "the cluster uses TLS");
        Refused(await stranger, 1, "do not trust");
        Refused(await doubter, 1, "do not trust");
    }

    [Theory]
    [InlineData("runs", ServerAuth, "allows clientAuth")]
    [InlineData("silo", ServerAuth, "allows clientAuth")]
    [InlineData("silo", ClientAuth, "allows serverAuth")]
    public async Task A_certificate_for_the_wrong_use_is_refused_by_name(string command, string use, string message)
    {
        var root = Authority("root");

        Refused(await WithoutDatabase(command, Flags([Member(root, use)], root)), 2, message);
    }

    [Fact]
    public async Task A_certificate_without_its_intermediate_is_refused_by_name()
    {
        var root = Authority("root");

        Refused(await WithoutDatabase("runs", Flags([Member(Authority("between", root))], root)), 2, "intermediates");
    }

    public void Dispose() => _scratch.Dispose();

    private static void Refused(Outcome outcome, int exitCode, string message)
    {
        Assert.Contains(message, Assert.Single(outcome.Errors.TrimEnd().Split('\n')));
        Assert.Equal(exitCode, outcome.ExitCode);
    }

    private static Task<Outcome> WithoutDatabase(string command, string[] flags) =>
        Cli.Run([command, "--cluster", $"Host=127.0.0.1;Port={Loopback.FreePorts()}", .. flags]);

    private X509Certificate2 Authority(string name, X509Certificate2 issuer = null) =>
        Issue(name, issuer, X509BasicConstraintsExtension.CreateForCertificateAuthority());

    private X509Certificate2 Member(X509Certificate2 issuer, params string[] uses)
    {
        OidCollection oids = [.. uses.Select(use => new Oid(use))];
        return Issue("member", issuer, uses is [] ? null : new X509EnhancedKeyUsageExtension(oids, critical: false));
    }

    private X509Certificate2 Issue(string name, X509Certificate2 issuer, X509Extension extension)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        if (extension is not null)
        {
            request.CertificateExtensions.Add(extension);
        }

        var from = _now.AddDays(-1);
        var to = _now.AddDays(1);
        return issuer is null
            ? request.CreateSelfSigned(from, to)
            : request.Create(issuer, from, to, Guid.NewGuid().ToByteArray()).CopyWithPrivateKey(key);
    }

    /// <summary>
    /// Writes a chain with its key, and the authorities, and gives the flags that name the two files.
    /// </summary>
    private string[] Flags(X509Certificate2[] chain, params X509Certificate2[] authorities)
    {
        var name = Path.GetRandomFileName();
        using var key = chain[0].GetECDsaPrivateKey();
        string Pem(X509Certificate2[] all) => new X509Certificate2Collection(all).ExportCertificatePems() + "\n";
        return
        [
            "--tls-certificate",
            _scratch.Write($"{name}.pem", $"{Pem(chain)}{key.ExportPkcs8PrivateKeyPem()}\n"),
            "--tls-authority",
            _scratch.Write($"{name}-authority.pem", Pem(authorities)),
        ];
    }
}
