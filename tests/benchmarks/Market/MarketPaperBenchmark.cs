using FreightMarket.Checking.Market;
using FreightMarket.Input;
using FreightMarket.Input.Market;
using FreightMarket.Model.Market;

namespace FreightMarket.Benchmarks.Market;

/// <summary>The published method on markets of the size that Thorson and others use.</summary>
internal sealed class MarketPaperBenchmark : Benchmark
{
    public override string Name => "market-paper";

    public override string Description =>
        "The published method beside mip and the default. --only tours,unserved --seeds N (5) --first-seed N (1) "
        + "--effort X (1) --jobs N";

    public override async Task Run(Options options)
    {
        var seeds = Enumerable.Range(options.Whole("first-seed", 1), options.Whole("seeds", 5));
        Scenario[] generated = [.. seeds.Select(seed => new MarketGenerator().Generate(seed))];
        if (options.Includes("tours"))
        {
            await TabuBesideMip(generated, options);
        }

        if (options.Includes("unserved"))
        {
            await PublishedBesideDefault("generated markets", generated, options);
            var reference = ScenarioReader.Read(Repository.Shared("scenarios/market-150.json")).Scenario;
            await PublishedBesideDefault("market-150", [reference], options);
        }
    }

    /// <summary>
    /// Table 1 of Thorson and others. Both methods route the same clusters, those of the auction's last plans.
    /// </summary>
    private static async Task TabuBesideMip(Scenario[] scenarios, Options options)
    {
        var markets = await Play(scenarios, MarketRouting.Mip, MarketRule.LowestCost, options);
        Header(
            "seed",
            "company",
            "tour",
            "nodes",
            "tabu",
            "mip",
            "tabu below mip",
            "tours",
            "tabu as good",
            "proved optimal"
        );
        foreach (var (index, market) in markets.Index())
        {
            foreach (var company in market.Companies)
            {
                foreach (var (tour, cluster) in company.Mip!.Clusters!.Index())
                {
                    Show(index + 1, company.Id, tour + 1, [cluster]);
                }

                Show(index + 1, company.Id, "all", [.. company.Mip.Clusters!]);
            }
        }

        Show(
            "all",
            "all",
            "all",
            [.. markets.SelectMany(market => market.Companies).SelectMany(row => row.Mip!.Clusters!)]
        );

        static void Show(object seed, string company, object tour, RoutedCluster[] clusters)
        {
            var tabu = clusters.Sum(cluster => cluster.TabuProfit);
            var mip = clusters.Sum(cluster => cluster.Profit);
            Row(
                seed,
                company,
                tour,
                clusters.Sum(cluster => cluster.Nodes),
                tabu,
                mip,
                Percent(mip > 0 ? 1 - (tabu / mip) : null),
                clusters.Length,
                clusters.Count(cluster => !cluster.BeatsTabu()),
                clusters.Count(cluster => cluster.Proof == TourProof.Optimal)
            );
        }
    }

    /// <summary>
    /// Splits the default's lead into more freight, at the other method's profit a unit, and the rest.
    /// </summary>
    private static async Task PublishedBesideDefault(string title, Scenario[] scenarios, Options options)
    {
        var usual = await Play(scenarios, MarketRouting.Improved, MarketRule.Equilibrium, options);
        Header(
            title,
            "total profit",
            "freight served",
            "nodes unserved",
            "of those, would pay in some tour",
            "profit a unit",
            "default's lead",
            "of it, from more freight"
        );
        Show("published", await Play(scenarios, MarketRouting.Tabu, MarketRule.LowestCost, options));
        Show(
            "published, then trade rounds",
            await Play(scenarios, MarketRouting.Tabu, MarketRule.Equilibrium, options)
        );
        Show("default", usual);

        void Show(string method, MarketResult[] results)
        {
            var profit = results.Average(result => result.TotalProfit);
            var quantity = results.Average(result => result.Quantity!.Value);
            var lead = usual.Average(result => result.TotalProfit) - profit;
            var moreFreight = usual.Average(result => result.Quantity!.Value) - quantity;
            Row(
                method,
                profit,
                Percent(results.Average(result => result.ServedShare)),
                results.Average(result => result.Unserved.Count),
                results.Average(result => result.Unserved.Count(node => node.Reason == UnservedReasons.LeftOut)),
                profit / quantity,
                Percent(lead / profit),
                Percent(lead > 0 ? moreFreight * profit / quantity / lead : null)
            );
        }
    }

    private static Task<MarketResult[]> Play(
        Scenario[] scenarios,
        MarketRouting routing,
        MarketRule rule,
        Options options
    ) => Each(scenarios, options, async scenario =>
        {
            var market = scenario.Market! with { Routing = routing, Rule = rule, Effort = options.Number("effort", 1) };
            return (await InProcess.Run(scenario with { Market = market })).Market;
        });
}
