using System.Net;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using FreightMarket.Input.Market;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Market;
using FreightMarket.Silo;
using FreightMarket.Silo.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FreightMarket.ClusterTests.Clustering;

/// <summary>What a silo's HTTP port shows at /metrics and /healthz.</summary>
public sealed class MetricsTests : IAsyncLifetime
{
    private static readonly Scenario Market = new MarketGenerator { Nodes = 0 }.Generate(1);

    private readonly Scratch _scratch = new();
    private readonly int _port = Loopback.FreePorts();
    private SqliteDatabase _database;
    private IHost _host;

    private RunGauges Gauges => _host.Services.GetRequiredService<RunMetrics>().Runs;

    public async ValueTask InitializeAsync()
    {
        _database = new SqliteDatabase(_scratch["state.sqlite"]);
        await _database.Prepare(CancellationToken.None);
        _host = SiloHost.Embedded(_database, threads: 1, new IPEndPoint(IPAddress.Loopback, _port));
        await _host.StartAsync();
    }

    [Fact]
    public async Task Series_stay_bounded_and_current_over_ten_thousand_runs_with_names_of_their_own()
    {
        string[] series = [];
        for (var run = 1; run <= 10_000; run++)
        {
            Gauges.Start($"run-{run}", Market with { Name = $"many {run}" });
            Gauges.Report(
                $"run-{run}",
                new Progress("market", 1, "")
                {
                    Standings =
                    [
                        .. Enumerable.Range(1, 4).Select(company => new Standing($"many {run}.{company}", 1, 0.25)),
                    ],
                }
            );
            Gauges.End($"run-{run}", JobState.Done);
            if (run % 100 == 0)
            {
                series = await Loopback.Series(_port);
            }
        }

        Assert.Equal(RunGauges.RunsShown * (1 + (4 * 4)), series.Count(line => line.Contains("=\"many ")));
        Assert.Contains(series, line => line.Contains("company=\"many 10000.4\""));
        Assert.DoesNotContain(series, line => line.Contains("overflow"));
    }

    [Fact]
    public async Task Every_metric_has_a_help_text_is_in_the_manual_and_keeps_an_id_as_text()
    {
        Gauges.Start("run-1", Market with { Name = "a\"} 1\nforged{b=\"\\" });
        Gauges.Report(
            "run-1",
            new Progress("market", 0, "")
            {
                Welfare = 0,
                ShipperSurplus = 0,
                Standings = [new Standing("A", 0, 0)],
                Day = new MarketDay
                {
                    Day = 1,
                    TotalProfit = 0,
                    Discounts = 0,
                    Price = 1,
                    Herfindahl = 1,
                    Companies =
                    [
                        new CompanyDay
                        {
                            Id = "A",
                            NetProfit = 0,
                            BidShare = 1,
                        },
                    ],
                },
                Prices = [new ResourcePrice(ResourceKind.Slots20, "T1", 2, [new MomentPrice(0, 130)])],
            }
        );
        Gauges.Report(
            "run-1",
            new Progress("exchange", 1, "") { Days = 2, Exchange = new(Time: 600, 1, MeanPrice: 50) }
        );

        var lines = (await Loopback.Http.GetStringAsync($"http://127.0.0.1:{_port}/metrics")).Split('\n');

        string[] Named(string comment) =>
            [
                .. lines
                    .Where(line => line.StartsWith($"# {comment} freightmarket_"))
                    .Select(line => line.Split(' ')[2])
                    .Order(),
            ];
        var manual = File.ReadLines(Repository.File("docs/metrics.md"))
            .Where(line => line.StartsWith("| `freightmarket_"))
            .Select(line => line.Split('`')[1]);
        Assert.Contains(lines, line => line.Contains("resource=\"T1\"") && line.Split(' ')[1] == "130");
        Assert.Equal(Named("TYPE"), Named("HELP"));
        Assert.Equal(manual.Order(), Named("TYPE"));
        Assert.Contains(lines, line => line.Contains("""scenario="a\"} 1\nforged{b=\"\\"""));
    }

    [Fact]
    public async Task Http_only_reads_and_is_healthy_only_while_the_silo_is_a_member()
    {
        var health = $"http://127.0.0.1:{_port}/healthz";
        using var renamed = new HttpRequestMessage(HttpMethod.Get, health) { Headers = { Host = "elsewhere.invalid" } };

        Assert.Equal(HttpStatusCode.OK, (await Loopback.Http.GetAsync(health)).StatusCode);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await Loopback.Http.PostAsync(health, null)).StatusCode);
        Assert.Equal(HttpStatusCode.MisdirectedRequest, (await Loopback.Http.SendAsync(renamed)).StatusCode);
        _host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await Loopback.Http.GetAsync(health)).StatusCode);
    }

    public async ValueTask DisposeAsync()
    {
        await _host.StopAsync();
        _host.Dispose();
        _database.Dispose();
        _scratch.Dispose();
    }
}
