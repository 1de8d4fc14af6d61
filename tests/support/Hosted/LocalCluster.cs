using System.Diagnostics;
using Npgsql;

namespace FreightMarket.TestSupport.Hosted;

/// <summary>
/// PostgreSQL, Prometheus and silo processes on loopback, started by docker/local-cluster. Silos count from 1.
/// </summary>
internal sealed class LocalCluster : IAsyncDisposable
{
    private const string DebianPostgres = "/usr/lib/postgresql";
    private const string ScriptPath = "docker/local-cluster";

    private readonly Scratch _scratch = new();
    private readonly int _firstPort = Loopback.FreePorts();

    private LocalCluster() { }

    public string Connection => File.ReadAllText(_scratch["connection"]).Trim();

    public int PrometheusPort => _firstPort + 1;

    public static async Task<LocalCluster> Start(int silos)
    {
        LongTests.Require();
        Tool.Require(
            "pg_ctl",
            Directory.Exists(DebianPostgres)
                ? Directory.GetDirectories(DebianPostgres).Select(version => version + "/bin")
                : []
        );
        var cluster = new LocalCluster();
        try
        {
            // Under root, the database runs as another user.
            (await Tool.Run("chmod", ["755", cluster._scratch.Folder])).Succeeded();
            await cluster.RestartDatabase();
            await Task.WhenAll(Enumerable.Range(1, silos).Select(number => cluster.StartSilo(number)));
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    public int SiloPort(int silo) => _firstPort + (10 * silo);

    public int HttpPort(int silo) => SiloPort(silo) + 2;

    public int SiloAt(int siloPort) => (siloPort - _firstPort) / 10;

    public string Log(int silo) => File.ReadAllText(_scratch[$"silo-{silo}.log"]);

    public Task StartSilo(int silo, params string[] flags) => Script(["silo", $"{silo}", .. flags]);

    public Task StartSiloOnCore(int silo, int core) => Script(["silo", $"{silo}"], "taskset", "-c", $"{core}");

    /// <summary>A silo whose exit code and signals are the caller's. It may not have joined yet.</summary>
    public Running SiloProcess(int silo, string connection = null, string[] wrapper = null, params string[] flags)
    {
        var ports = $"--silo-port {SiloPort(silo)} --gateway-port {SiloPort(silo) + 1} --http-port {HttpPort(silo)}";
        string[] command = [.. wrapper ?? [], Cli.Path, "silo", .. ports.Split(' '), .. flags];
        var environment = new Dictionary<string, string> { ["FREIGHTMARKET_CLUSTER"] = connection ?? Connection };
        return new Running(command[0], command[1..], environment: environment);
    }

    public Task RestartDatabase() => Script(["database"]);

    public Task StopDatabase() => Script(["database", "stop"]);

    /// <summary>Runs statements on the database, and gives the first value of their answer.</summary>
    public async Task<object> Sql(string statements)
    {
        await using var connection = new NpgsqlConnection($"{Connection};Pooling=false;GSS Encryption Mode=Disable");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(statements, connection);
        return await command.ExecuteScalarAsync();
    }

    public Task StartPrometheus()
    {
        Tool.Require("prometheus");
        return Script(["prometheus"]);
    }

    /// <summary>Sends KILL or TERM, and waits until the silo is gone.</summary>
    public async Task Signal(int silo, string signal)
    {
        var id = File.ReadAllText(_scratch[$"silo-{silo}.pid"]).Trim();
        var isAlive = $"ps -ww -o args= -p {id} | grep -q -- '--silo-port {SiloPort(silo)}'";
        var script = $"if {isAlive}; then kill -{signal} {id}; fi; while {isAlive}; do sleep 0.05; done";
        (await Tool.Run("sh", ["-c", script])).Succeeded();
        File.Delete(_scratch[$"silo-{silo}.pid"]);
    }

    public Task KillSilos() =>
        Task.WhenAll(
            Enumerable
                .Range(1, 9)
                .Where(silo => File.Exists(_scratch[$"silo-{silo}.pid"]))
                .Select(silo => Signal(silo, "KILL"))
        );

    public double PeakMegabytes(int silo)
    {
        using var process = Process.GetProcessById(int.Parse(File.ReadAllText(_scratch[$"silo-{silo}.pid"])));
        return process.PeakWorkingSet64 / 1048576.0;
    }

    public Task<double> Metric(int silo, string start) => Loopback.Metric(HttpPort(silo), start);

    public Task<Outcome> Run(params string[] arguments) => Cli.Run([.. arguments, "--cluster", Connection]);

    public async ValueTask DisposeAsync()
    {
        await KillSilos();
        await Script(["stop"]);
        _scratch.Dispose();
    }

    private async Task Script(string[] arguments, params string[] wrapper)
    {
        // The benchmarks carry a copy, so that they can run away from the checkout.
        var copy = Path.Combine(AppContext.BaseDirectory, ScriptPath);
        var script = File.Exists(copy) ? copy : Repository.File(ScriptPath);
        string[] command = [.. wrapper, "bash", script, _scratch.Folder, .. arguments];
        (await Tool.Run(command[0], command[1..], environment: new() { ["FIRST_PORT"] = $"{_firstPort}" })).Succeeded();
    }
}
