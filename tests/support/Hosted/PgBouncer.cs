using Npgsql;

namespace FreightMarket.TestSupport.Hosted;

/// <summary>
/// PgBouncer on loopback in front of a cluster's database, with its defaults but for the pool's mode.
/// </summary>
internal sealed class PgBouncer : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Running _process;

    private PgBouncer(string program, LocalCluster cluster, string mode)
    {
        var server = new NpgsqlConnectionStringBuilder(cluster.Connection);
        var port = server.Port + 2;
        var settings = $"""
            [databases]
            {server.Database} = host=127.0.0.1 port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_file = {_scratch.Write("users.txt", $"\"{server.Username}\" \"{server.Password}\"\n")}
            pool_mode = {mode}

            """;

        // It refuses to run as root. It reads both files before it becomes the other user.
        string[] user = Environment.IsPrivilegedProcess ? ["--user", "postgres"] : [];
        _process = new Running(program, [.. user, _scratch.Write("pgbouncer.ini", settings)]);
        server.Port = port;
        Connection = server.ToString();
    }

    public string Connection { get; }

    public static string Require() => Tool.Require("pgbouncer", "/usr/sbin");

    public static async Task<PgBouncer> Start(LocalCluster cluster, string mode)
    {
        var pooler = new PgBouncer(Require(), cluster, mode);
        await pooler._process.WaitFor("process up");
        return pooler;
    }

    public void Dispose()
    {
        _process.Dispose();
        _scratch.Dispose();
    }
}
