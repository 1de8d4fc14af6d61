using FreightMarket.Model.Market;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.ClusterTests.Market;

/// <summary>The searches at their full effort, against answers from elsewhere.</summary>
public sealed class BestReplyTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    public static TheoryData<string> ReferenceMarkets => [.. BestKnown.Markets.Select(market => market.Name)];

    [Theory]
    [MemberData(nameof(ReferenceMarkets))]
    public async Task The_default_and_the_central_planner_reach_their_recorded_profits(string name)
    {
        LongTests.Require();
        var reference = BestKnown.Markets.Single(market => market.Name == name);

        var usual = (await silo.RunShared(name)).Market;
        var central = (await silo.RunShared(name, "market.rule=central")).Market;

        Assert.True(usual.Equilibrium);
        Assert.InRange(usual.TotalProfit, reference.Default, double.MaxValue);
        Assert.InRange(central.TotalProfit, reference.Central, double.MaxValue);
    }

    [Fact]
    public async Task Team_orienteering_ends_within_half_a_percent_of_the_published_scores()
    {
        LongTests.Require();
        var instances = Orienteering.Instances(Repository.Shared("data/orienteering"));

        var results = await Task.WhenAll(instances.Select(instance => silo.Run(Orienteering.Read(instance.File))));

        var gaps = instances.Zip(results, (instance, result) => 1 - (result.Market.TotalProfit / instance.Score));
        Assert.InRange(gaps.Average(), -0.005, 0.005);
    }

    // The load on board decides the order of the stops. The optimum is from an exact model.
    [Fact]
    public async Task One_long_tour_of_twenty_nodes_gets_its_optimum()
    {
        (int X, int Y, int Surplus)[] points =
        [
            (463, 886, 1),
            (573, 877, -3),
            (946, 799, 10),
            (476, 462, -1),
            (520, 875, -4),
            (601, 194, 5),
            (189, 823, -10),
            (524, 487, 5),
            (644, 628, 2),
            (812, 190, -2),
            (96, 457, -10),
            (310, 145, -1),
            (92, 551, 6),
            (829, 911, 3),
            (710, 649, 10),
            (42, 609, -7),
            (405, 987, -3),
            (463, 669, 4),
            (756, 630, -4),
            (665, 161, -1),
        ];
        var nodes = points.Select(
            (point, index) =>
                new MarketNode
                {
                    Id = $"n{index}",
                    X = point.X,
                    Y = point.Y,
                    Production = Math.Max(0, point.Surplus),
                    Attraction = Math.Max(0, -point.Surplus),
                }
        );
        var market = new MarketSection
        {
            BenefitPerUnit = 2_000,
            CostPerHour = 60,
            Capacity = 10,
            MaxTourMinutes = 100_000,
            Companies =
            [
                new Company
                {
                    Id = "c",
                    X = 946,
                    Y = 799,
                    Vehicles = 1,
                },
            ],
            Nodes = [.. nodes],
        };

        var result = await silo.Run(
            new Scenario
            {
                Travel = new() { Metric = TravelMetric.Euclidean, SpeedKmh = 60 },
                Market = market,
            }
        );

        Assert.Equal(178_244.11, result.Market.TotalProfit, 0.005);
    }
}
