using FreightMarket.Input;
using FreightMarket.Silo.Storage;
using Npgsql;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>Addresses as PostgreSQL's own tools write them. Nothing connects to them.</summary>
public sealed class AddressTests
{
    private const string Address = "postgresql://me:hunter2@localhost/freight?";

    [Fact]
    public void The_parameters_of_libpq_and_of_Npgsql_are_both_understood()
    {
        const string Parameters =
            "sslmode=verify-full&sslrootcert=%2Fetc%2Fa%3Bb.pem&connect_timeout=9&application_name=study"
            + "&channel_binding=require&Maximum%20Pool%20Size=7";

        var settings = PostgresAddress.Read(Address + Parameters, new Origin("test"));

        Assert.Equal((SslMode.VerifyFull, "/etc/a;b.pem"), (settings.SslMode, settings.RootCertificate));
        Assert.Equal((9, "study", 7), (settings.Timeout, settings.ApplicationName, settings.MaxPoolSize));
        Assert.Equal((ChannelBinding.Require, "freight"), (settings.ChannelBinding, settings.Database));
        Assert.Equal("ScramSHA256", settings.RequireAuth);
    }

    [Theory]
    [InlineData(
        "postgres://one:5433,[::1],two/freight?target_session_attrs=primary",
        "one:5433,[::1]:5432,two:5432",
        ""
    )]
    [InlineData("postgresql://me:a,b@one,two", "one:5432,two:5432", "a,b")]
    [InlineData("postgresql://one:1,two:2/freight?application_name=me@lab", "one:1,two:2", "")]
    [InlineData("postgresql:///freight?host=one,two&port=1,2", "one:1,two:2", "")]
    [InlineData("postgresql://me:a%40b@[::1]:1/", "::1", "a@b")]
    [InlineData("postgresql://one:abc,two/freight", "", "")]
    [InlineData("postgresql://me:a,b@one/freight?application_name=c,d", "one", "a,b")]
    [InlineData("postgresql:///freight?host=/run/postgresql", "/run/postgresql", "")]
    [InlineData("postgresql://me:a,b/c@one/freight", "", "")]
    public void Several_hosts_are_read_and_no_password_is_taken_for_them(string address, string hosts, string password)
    {
        var settings = PostgresAddress.Read(address, new Origin("test"));

        Assert.Equal((hosts, password), (settings?.Host ?? "", settings?.Password ?? ""));
    }

    [Theory]
    [InlineData("require_auth=scram-sha-256,md5,gss", "Require Auth", "ScramSHA256,MD5,GSS")]
    [InlineData("require_auth=!password,!none,!sspi", "Require Auth", "!Password,!None,!SSPI")]
    [InlineData("gssencmode=prefer", "GSS Encryption Mode", "Prefer")]
    [InlineData("sslnegotiation=direct", "SSL Negotiation", "Direct")]
    [InlineData("channel_binding=disable", "Channel Binding", "Disable")]
    [InlineData("sslmode=verify-ca", "SSL Mode", "VerifyCA")]
    [InlineData("target_session_attrs=prefer-standby", "Target Session Attributes", "prefer-standby")]
    public void The_values_of_libpq_are_understood(string parameter, string keyword, string value) =>
        Assert.Equal(value, $"{PostgresAddress.Read(Address + parameter, new Origin("test"))[keyword]}");

    [Theory]
    [InlineData("sslmode=require", SslMode.Require)]
    [InlineData("sslmode=require&sslrootcert=root.pem", SslMode.VerifyCA)]
    [InlineData("sslrootcert=root.pem&sslmode=require", SslMode.VerifyCA)]
    [InlineData("sslrootcert=system", SslMode.VerifyFull)]
    public void A_root_certificate_is_checked_wherever_libpq_checks_it(string parameters, SslMode mode) =>
        Assert.Equal(mode, PostgresAddress.Read(Address + parameters, new Origin("test")).SslMode);

    [Theory]
    [InlineData("sslrootcert=system&sslmode=require", "sslmode: expected verify-full")]
    [InlineData("target_session_attrs=standby", "expected a server that takes writes")]
    [InlineData("sslmod=require", "'sslmod' is not supported")]
    [InlineData("sslmode=hunter2", "'sslmode' has a value")]
    [InlineData("connect_timeout=hunter2", "'connect_timeout' has a value")]
    [InlineData("port=99999", "port: expected a whole number from 1 to 65535")]
    [InlineData("port=1,2", "port: expected one port, or one for each host")]
    [InlineData("hunter2", "expected NAME=VALUE")]
    public void A_bad_parameter_is_named_without_its_value(string parameter, string message)
    {
        var failure = Assert.Throws<InputException>(() => new PostgresDatabase(Address + parameter));

        Assert.Contains(message, failure.Message);
        Assert.DoesNotContain("hunter2", failure.Message);
    }
}
