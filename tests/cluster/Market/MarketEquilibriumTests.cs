using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.Model.Market;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.ClusterTests.Market;

public sealed class MarketEquilibriumTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    private static readonly string[] Published = ["market.routing=tabu", "market.rule=lowest-cost"];

    // A tenth of the work keeps the test quick; the market benchmark has the figures at full effort.
    [Theory]
    [InlineData("market-12")]
    [InlineData("market-150")]
    [InlineData("market-thin")]
    [InlineData("chicago/market-chicago")]
    [InlineData("roads/market-roads")]
    public async Task A_reference_market_reaches_an_equilibrium_that_beats_the_published_method(string name)
    {
        var ours = await silo.RunShared(name, "market.effort=0.1");
        var theirs = await silo.RunShared(name, [.. Published, "market.effort=0.1"]);

        Assert.True(ours.Market.Equilibrium);
        Assert.InRange(
            ours.Market.TotalProfit,
            Math.Max(
                theirs.Market.TotalProfit - 1e-6,
                0.9 * BestKnown.Markets.Single(best => best.Name == name).Profit
            ),
            double.MaxValue
        );
    }

    [Theory]
    [InlineData("equilibrium")]
    [InlineData("central")]
    public async Task The_smallest_reference_market_gets_its_best_known_profit(string rule) =>
        Assert.Equal(703.45, (await silo.RunShared("market-12", $"market.rule={rule}")).Market.TotalProfit, 0.005);

    [Fact]
    public async Task Odd_markets_end_in_an_equilibrium_and_pass_the_check_under_every_method()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var scenario = OddMarkets.Of(seed, nodes: 4 + (seed % 9));
            var routing = new[] { "improved", "improved", "tabu", "mip" }[seed % 4];

            var market = (await silo.Run(scenario, $"market.routing={routing}")).Market;
            await silo.Run(
                scenario,
                $"market.routing={routing}",
                seed % 3 == 0 ? "market.rule=central" : "market.rule=lowest-cost"
            );

            Assert.True(market is { Equilibrium: true, RoundLimitReached: false }, $"seed {seed}");
        }
    }

    [Fact]
    public async Task One_to_ten_firms_carry_the_Cournot_quantities()
    {
        for (var firms = 1; firms <= 10; firms++)
        {
            var ids = Enumerable.Range(0, firms).Select(firm => $"F{firm}").ToList();
            var section = new MarketSection
            {
                BenefitPerUnit = 100,
                PriceSlope = 0.5,
                CostPerHour = 60,
                Capacity = 1_000,
                MaxTourMinutes = 60,
                Companies =
                [
                    .. ids.Select(id => new Company
                    {
                        Id = id,
                        X = 0,
                        Y = 0,
                        Vehicles = 1,
                    }),
                ],
                Nodes =
                [
                    .. ids.Select(id => new MarketNode
                    {
                        Id = $"{id} out",
                        X = 1,
                        Y = 0,
                        Production = 1_000,
                        KnownTo = [id],
                    }),
                    .. ids.Select(id => new MarketNode
                    {
                        Id = $"{id} in",
                        X = 2,
                        Y = 0,
                        Attraction = 1_000,
                        KnownTo = [id],
                    }),
                ],
            };

            var market = (
                await silo.Run(
                    new Scenario
                    {
                        Travel = new() { Metric = TravelMetric.Euclidean, SpeedKmh = 60 },
                        Market = section,
                    }
                )
            ).Market;

            Assert.True(market.Equilibrium);
            Assert.Equal(100.0 / (firms + 1), market.Price, 1e-6);
            Assert.All(market.Companies, company => Assert.Equal(200.0 / (firms + 1), company.Quantity.Value, 1e-6));
        }
    }

    [Fact]
    public async Task At_the_round_limit_it_says_that_the_bidding_had_not_ended()
    {
        var run = await silo.Run(
            ScenarioWriter.Write(new MarketGenerator { Nodes = 40 }.Generate(1)),
            "market.maxRounds=1"
        );

        Assert.True(run.Result.Market is { Equilibrium: false, RoundLimitReached: true });
        Assert.Contains(new Reports.Market.MarketReport().Summarise(run).Sentences, sentence =>
            sentence.Contains("had not ended")
        );
    }
}
