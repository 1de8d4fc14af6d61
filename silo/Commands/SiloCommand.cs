using System.CommandLine;
using System.Net;
using FreightMarket.GrainInterfaces;
using FreightMarket.Input;
using FreightMarket.Silo.Cluster;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FreightMarket.Silo.Commands;

/// <summary>One member of a cluster, until it is told to stop.</summary>
internal sealed class SiloCommand : ExplainedCommand
{
    private static readonly Setting SiloPort = new("--silo-port", "P", "The port for other silos; 11111 by default.");
    private static readonly Setting GatewayPort = new("--gateway-port", "P", "The port for clients; 30000 by default.");
    private static readonly Setting HttpPort = new(
        "--http-port",
        "P",
        "The port of /metrics, /healthz and the live page; 9464 by default."
    );
    private static readonly Setting Address = new(
        "--address",
        "IP",
        "Where to listen for silos and clients; loopback by default, 0.0.0.0 for all."
    );
    private static readonly Setting Advertise = new(
        "--advertise",
        "IP",
        "The address that others should dial, if it is another one."
    );
    private static readonly Setting HttpAddress = new(
        "--http-address",
        "IP",
        "Where to serve HTTP, which has no login; loopback by default."
    );
    private static readonly Setting Log = new(
        "--log",
        "LEVEL",
        "The least that is logged: information, warning (the default), error or none."
    );

    public SiloCommand(string name = "silo")
        : base(
            name,
            "Run one member of a cluster. SIGTERM or Ctrl-C hands its work to the others.",
            "freightmarket silo --cluster 'Host=localhost;Database=freight;Username=me'",
            "freightmarket silo --silo-port 11112 --gateway-port 30001 --http-port 9465"
        )
    {
        Grace = ClusterTimeouts.Drain + TimeSpan.FromSeconds(2);
        ClusterSettings.AddTo(this);
        Array.ForEach(
            [SiloPort, GatewayPort, HttpPort, Address, Advertise, HttpAddress, ClusterSettings.Threads, Log],
            setting => Add(setting.Option)
        );
        SetAction(Serve);
    }

    private static async Task<int> Serve(ParseResult parsed, CancellationToken stop)
    {
        var address = Address.Address(parsed) ?? IPAddress.Loopback;
        var member = new MemberSettings(
            ClusterSettings.Require(parsed),
            address,
            SiloPort.Port(parsed) ?? 11111,
            GatewayPort.Port(parsed) ?? 30000
        )
        {
            Advertised = Advertise.Address(parsed),
        };
        var http = new IPEndPoint(HttpAddress.Address(parsed) ?? IPAddress.Loopback, HttpPort.Port(parsed) ?? 9464);
        if (http.Port == member.SiloPort || http.Port == member.GatewayPort)
        {
            throw new InputException(
                new Origin("--http-port"),
                "expected another port than --silo-port and --gateway-port"
            );
        }

        var threads = ClusterSettings.ReadThreads(parsed);
        var logLevel = Log.Choice<LogLevel>(parsed) ?? LogLevel.Warning;
        await member.Prepare(stop);
        using var host = SiloHost.Member(member, threads, http, logLevel);
        await host.StartAsync(stop);
        Terminal.Note(
            $"silo {member.PublicAddress}:{member.SiloPort} has joined "
                + $"through {member.Access.Database}; see http://{http}/"
        );
        using var announce = stop.Register(() => Terminal.Note("draining"));
        await host.WaitForShutdownAsync(stop);
        return stop.IsCancellationRequested
            ? ExitCode.Done
            : throw new RunFailedException("the silo has stopped; the cluster may have voted it dead");
    }
}
