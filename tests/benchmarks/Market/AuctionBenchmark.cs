using FreightMarket.Input;
using FreightMarket.Input.Market;
using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Bounds;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Benchmarks.Market;

/// <summary>How well the market's auctions allocate, what learners earn, and how tight the upper bound is.</summary>
internal sealed class AuctionBenchmark : Benchmark
{
    private static readonly int[] Bidders = [2, 4, 8, 16];

    public override string Name => "market-auctions";

    public override string Description =>
        "Tours as lots, learners and the bound. --only lots,learners,bound --nodes N (16) --vehicles N (1) "
        + "--shared PERCENT (100) --seeds N (5) --first-seed N (1) --scenarios A,B";

    public override async Task Run(Options options)
    {
        int[] seeds = [.. Enumerable.Range(options.Whole("first-seed", 1), options.Whole("seeds", 5))];
        if (options.Includes("lots"))
        {
            await Lots(options, seeds);
        }

        if (options.Includes("learners"))
        {
            await Learners(seeds);
        }

        if (options.Includes("bound"))
        {
            Bounds(options);
        }
    }

    private static Scenario Shared(string name, params string[] settings) =>
        ScenarioReader
            .Read(Repository.Shared($"scenarios/{name}.json"), [.. settings.Select(setting => $"market.{setting}")])
            .Scenario;

    private static async Task Lots(Options options, int[] seeds)
    {
        Header("companies", "nodes as lots, % of central", "tours as lots", "on the worst seed", "lowest net profit");
        var overlap = options.Whole("shared", 100) / 100.0;
        foreach (var companies in Bidders)
        {
            var generator = new MarketGenerator
            {
                Nodes = options.Whole("nodes", 16),
                Vehicles = options.Whole("vehicles", 1),
                Companies = companies,
                Overlap = overlap,
                FixedNodes = true,
                SharedBy = overlap == 1 ? NodeSharing.All : NodeSharing.Nearby,
            };
            var runs = new List<(double Nodes, double Tours, double Lowest)>();
            foreach (var scenario in seeds.Select(seed => generator.Generate(seed)))
            {
                async Task<MarketResult> Play(MarketRule rule, MarketLots lots) =>
                    (
                        await InProcess.Run(
                            scenario with
                            {
                                Market = scenario.Market! with
                                {
                                    Rule = rule,
                                    Auction = MarketAuction.SecondPrice,
                                    Lots = lots,
                                },
                            }
                        )
                    ).Market!;

                var central = (await Play(MarketRule.Central, MarketLots.Nodes)).TotalProfit / 100;
                var nodes = await Play(MarketRule.Auction, MarketLots.Nodes);
                var tours = await Play(MarketRule.Auction, MarketLots.Tours);
                runs.Add(
                    (
                        nodes.TotalProfit / central,
                        tours.TotalProfit / central,
                        tours.Companies.Min(row => row.NetProfit!.Value)
                    )
                );
            }

            Row(
                companies,
                runs.Average(run => run.Nodes),
                runs.Average(run => run.Tours),
                runs.Min(run => run.Tours),
                runs.Min(run => run.Lowest)
            );
        }
    }

    /// <summary>The figures are of the last quarter of 600 days of market-12, under first price.</summary>
    private static async Task Learners(int[] seeds)
    {
        Header("lots", "disclosure", "mean net profit", "of the worst learner", "bid share");
        foreach (var lots in new[] { "nodes", "tours" })
        {
            foreach (var disclosure in new[] { "outcome", "bids" })
            {
                var scenario = Shared(
                    "market-12",
                    "rule=auction",
                    "auction=first-price",
                    "days=600",
                    "companies.*.strategy=learning",
                    $"lots={lots}",
                    $"disclosure={disclosure}"
                );
                var means = new List<CompanyMean>();
                foreach (var seed in seeds)
                {
                    var market = (await InProcess.Run(scenario with { Seed = seed })).Market!;
                    means.AddRange(MarketMean.Of([.. market.Days.TakeLast(150)]).Companies);
                }

                Row(
                    lots,
                    disclosure,
                    means.Average(row => row.NetProfit),
                    means.Min(row => row.NetProfit),
                    means.Average(row => row.BidShare!.Value)
                );
            }
        }
    }

    private static void Bounds(Options options)
    {
        Header("scenario", "upper bound", "CPU seconds");
        foreach (var name in (options.Text("scenarios") ?? "market-12,market-150,market-thin,market-1500").Split(','))
        {
            var scenario = Shared(name);
            var start = Environment.CpuUsage.TotalTime;
            var bound = ProfitBound.Of(
                new Territory(new MarketLayout(scenario, Geography.Of(scenario, null))),
                default
            );
            Row(name, bound, (Environment.CpuUsage.TotalTime - start).TotalSeconds);
        }
    }
}
