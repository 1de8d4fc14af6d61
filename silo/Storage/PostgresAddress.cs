using System.Text.RegularExpressions;
using FreightMarket.Input;
using FreightMarket.Input.Reading;
using Npgsql;

namespace FreightMarket.Silo.Storage;

/// <summary>Reads a postgresql:// address, whose parameters may have libpq's names or Npgsql's.</summary>
internal static partial class PostgresAddress
{
    /// <summary>Npgsql's keyword for each parameter of libpq that has one.</summary>
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["options"] = "Options",
        ["application_name"] = "Application Name",
        ["client_encoding"] = "Client Encoding",
        ["connect_timeout"] = "Timeout",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["krbsrvname"] = "Kerberos Service Name",
        ["require_auth"] = "Require Auth",
        ["sslmode"] = "SSL Mode",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["sslnegotiation"] = "SSL Negotiation",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    /// <summary>Npgsql's name for each kind of login that libpq's require_auth may list.</summary>
    private static readonly Dictionary<string, string> Logins = new()
    {
        ["password"] = "Password",
        ["md5"] = "MD5",
        ["gss"] = "GSS",
        ["sspi"] = "SSPI",
        ["scram-sha-256"] = "ScramSHA256",
        ["none"] = "None",
    };

    /// <summary>Gives null for a text that is no address.</summary>
    public static NpgsqlConnectionStringBuilder? Read(string text, Origin origin)
    {
        if (Address().Match(text.Trim()) is not { Success: true } address)
        {
            return null;
        }

        string Part(string name) => Uri.UnescapeDataString(address.Groups[name].Value);
        var given = new Dictionary<string, string>();
        foreach (var parameter in address.Groups["parameters"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            // A message names no value, and nothing that has no equals sign, since either may be a password.
            if (Array.ConvertAll(parameter.Split('=', 2), Uri.UnescapeDataString) is not [var name, var value])
            {
                throw new InputException(origin, "expected NAME=VALUE for each parameter after the question mark");
            }

            given[name] = value;
        }

        string[] Listed(string name) =>
            given.Remove(name, out var list)
                ? list.Split(',')
                : [.. address.Groups[name].Captures.Select(one => Uri.UnescapeDataString(one.Value))];
        var settings = WithHosts(Listed("host"), Listed("port"), origin);
        settings.Database = Part("database");
        settings.Username = Part("user");
        settings.Password = address.Groups["password"].Success ? Part("password") : null;
        foreach (var (name, value) in given)
        {
            Set(settings, name, value, origin);
        }

        AddImpliedChecks(settings, given, origin);
        return settings;
    }

    /// <summary>
    /// Refuses a target_session_attrs that asks for a server without writes. With a single host it drops the setting,
    /// which Npgsql takes only with several.
    /// </summary>
    public static void RequireWritableHost(NpgsqlConnectionStringBuilder settings, Origin origin)
    {
        if (settings.TargetSessionAttributes is "standby" or "read-only")
        {
            throw new InputException(origin, "target_session_attrs: expected a server that takes writes");
        }

        if (settings.Host?.Contains(',') != true)
        {
            settings.TargetSessionAttributes = null;
        }
    }

    public static bool IsParseError(Exception failure) =>
        failure
            is ArgumentException
                or FormatException
                or KeyNotFoundException
                or InvalidCastException
                or OverflowException;

    /// <summary>It is not read as a <see cref="Uri"/>, which has only one host. Each host captures a port.</summary>
    [GeneratedRegex(
        """
            ^ postgres(ql)? ://
            ( (?<user> [^:@/?]* ) ( : (?<password> [^@/?]* ) )? @ )?
            ( (?<= [/@,] ) ( \[ (?<host> [^]]+ ) \] | (?<host> [^:@/?,[]* ) ) ( : (?<port> \d+ ) | (?<port>) ) ,? )+
            ( / (?<database> [^?]* ) )?
            ( \? (?<parameters> .* ) )? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Address();

    /// <summary>One port holds for all the hosts, and an empty port is PostgreSQL's usual one.</summary>
    private static NpgsqlConnectionStringBuilder WithHosts(string[] hosts, string[] ports, Origin origin)
    {
        if (ports.Length != 1 && ports.Length != hosts.Length)
        {
            throw new InputException(origin, "port: expected one port, or one for each host");
        }

        int PortOf(int host) =>
            ports[ports.Length == 1 ? 0 : host] switch
            {
                "" => NpgsqlConnection.DefaultPort,
                var text when ushort.TryParse(text, out var port) && port > 0 => port,
                _ => throw new InputException(origin, $"port: expected a whole number from 1 to {ushort.MaxValue}"),
            };
        var listed = hosts.Select((host, index) => $"{(host.Contains(':') ? $"[{host}]" : host)}:{PortOf(index)}");
        return hosts is [var only]
            ? new() { Host = only, Port = PortOf(0) }
            : new() { Host = string.Join(',', listed) };
    }

    /// <summary>Some of libpq's parameters imply checks that Npgsql's keywords of the same name do not.</summary>
    private static void AddImpliedChecks(
        NpgsqlConnectionStringBuilder settings,
        Dictionary<string, string> given,
        Origin origin
    )
    {
        var roots = given.GetValueOrDefault("sslrootcert");
        if (roots == "system")
        {
            settings.SslMode =
                settings.SslMode == SslMode.VerifyFull || !settings.ShouldSerialize(Keywords["sslmode"])
                    ? SslMode.VerifyFull
                    : throw new InputException(origin, "sslmode: expected verify-full, since sslrootcert is system");
        }
        else if (roots is not (null or "") && settings.SslMode == SslMode.Require)
        {
            settings.SslMode = SslMode.VerifyCA;
        }

        // Only SCRAM binds the channel, and a server could get round the binding by asking for another login.
        if (given.ContainsKey("channel_binding") && settings.ChannelBinding == ChannelBinding.Require)
        {
            settings[Keywords["require_auth"]] = Logins["scram-sha-256"];
        }
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value, Origin origin)
    {
        var keyword = Keywords.GetValueOrDefault(name, name);
        if (!settings.ContainsKey(keyword))
        {
            throw new InputException(
                origin,
                $"the parameter {Words.Quote(name)} is not supported; {Spelling.Suggest(name, [.. Keywords.Keys])}"
            );
        }

        try
        {
            settings[keyword] = (name, value) switch
            {
                ("sslmode", _) => value.Replace("-", ""),
                ("require_auth", _) => Logins.Aggregate(value, (text, login) => text.Replace(login.Key, login.Value)),

                // Without a file of its own, Npgsql trusts the system's authorities.
                ("sslrootcert", "system") => null,
                _ => value,
            };
        }
        catch (Exception failure) when (IsParseError(failure))
        {
            throw new InputException(origin, $"the parameter {Words.Quote(name)} has a value that it does not take");
        }
    }
}
