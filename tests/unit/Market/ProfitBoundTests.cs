using FreightMarket.Input;
using FreightMarket.Roads.Journeys;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Bounds;
using FreightMarket.Solvers.Market.Tours;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.UnitTests.Market;

public sealed class ProfitBoundTests
{
    /// <summary>
    /// The markets have slopes, unequal costs, a toll on one class, and times against the triangle inequality. The
    /// relaxation for large markets is tested on them too.
    /// </summary>
    [Fact]
    public void No_bound_is_below_the_optimum_of_200_small_markets()
    {
        LongTests.Require();
        var (profitable, tolled) = (0, 0);
        for (var seed = 0; seed < 200; seed++)
        {
            var scenario = WithToll(OddMarkets.Unequal(seed, nodes: 4 + (seed % 3), hasSlope: seed % 2 == 0));
            var geography = Geography.Of(scenario, null);
            var territory = new Territory(new MarketLayout(scenario, geography));
            var optimum = Optimum(new MarketIndex(scenario.Market, geography));

            var bound = ProfitBound.Of(territory, default);
            Assert.InRange(bound, optimum - 1e-6, scenario.Market.PriceSlope > 0 ? double.MaxValue : optimum + 1e-6);
            Assert.InRange(
                new LagrangianBound(territory, default) { MostIterations = 25 }.Solve(),
                optimum - 1e-6,
                double.MaxValue
            );
            profitable += optimum > 0 ? 1 : 0;
            tolled += optimum > 0 && scenario.Policy is not null ? 1 : 0;
        }

        Assert.InRange(profitable, 100, 200);
        Assert.InRange(tolled, 10, 200);
    }

    [Theory]
    [InlineData("market-12", 703.45, 0.001)]
    [InlineData("market-thin", 785.87, 0.2)]
    public void The_bound_is_close_to_the_best_known_plan(string name, double known, double gap)
    {
        if (name != "market-12")
        {
            LongTests.Require();
        }

        var scenario = ScenarioReader.Read(Repository.Shared($"scenarios/{name}.json")).Scenario;
        var bound = ProfitBound.Of(new Territory(new MarketLayout(scenario, Geography.Of(scenario, null))), default);

        Assert.InRange(bound, known - 0.005, known * (1 + gap));
    }

    private static Scenario WithToll(Scenario scenario)
    {
        var cordon = new Cordon
        {
            Centre = "n0",
            RadiusKm = 4,
            Toll = 7,
        };
        var companies = scenario.Market.Companies.Select(
            (company, position) => company with { Class = position % 2 == 0 ? "heavy" : null }
        );
        return scenario.Travel.Metric != TravelMetric.Euclidean
            ? scenario
            : scenario with
            {
                Policy = new Policy
                {
                    ChargePerKm = 0.3,
                    Cordon = cordon,
                    Classes = ["heavy"],
                },
                Market = scenario.Market with { Companies = [.. companies] },
            };
    }

    /// <summary>Tries every order of every set of nodes in every vehicle, and every plan's best quantities.</summary>
    private static double Optimum(MarketIndex index)
    {
        var market = index.Market;
        int[] vehicles =
        [
            .. market.Companies.SelectMany((company, position) => Enumerable.Repeat(position, company.Vehicles)),
        ];
        var tours = market.Companies.Select((_, company) => ToursOf(index, company, []).Distinct().ToList()).ToList();
        double Best(int vehicle, int used, double cost, (double UnitCost, double Supply)[] supplies)
        {
            if (vehicle == vehicles.Length)
            {
                var (quantity, spent) = (0.0, cost);
                foreach (var (unitCost, supply) in supplies.Order())
                {
                    var margin = market.BenefitPerUnit - unitCost;
                    var sold = margin <= 0 ? 0 : Math.Clamp((margin / (2 * market.PriceSlope)) - quantity, 0, supply);
                    (quantity, spent) = (quantity + sold, spent + (sold * unitCost));
                }

                return ((market.BenefitPerUnit - (market.PriceSlope * quantity)) * quantity) - spent;
            }

            return tours[vehicles[vehicle]]
                .Where(tour => (tour.Nodes & used) == 0)
                .Select(tour =>
                    Best(
                        vehicle + 1,
                        used | tour.Nodes,
                        cost + tour.Cost,
                        [.. supplies, (index.CostPerUnit(vehicles[vehicle]), tour.Supply)]
                    )
                )
                .Append(Best(vehicle + 1, used, cost, supplies))
                .Max();
        }

        return Best(0, 0, 0, []);
    }

    private static IEnumerable<(int Nodes, double Supply, double Cost)> ToursOf(
        MarketIndex index,
        int company,
        int[] stops
    )
    {
        Site[] sites = [index.Bases[company], .. stops.Select(node => index.Sites[node]), index.Bases[company]];
        var drives = sites.Zip(sites.Skip(1), index.Drives[company].Between).ToList();
        var (load, delivered) = (0.0, 0.0);
        foreach (var node in stops.Select(node => index.Market.Nodes[node]))
        {
            var delivery = Math.Min(load, node.Attraction);
            (load, delivered) = (
                Math.Min(index.Capacity(company), load - delivery + node.Production),
                delivered + delivery
            );
        }

        var fits =
            drives.Sum(drive => drive.Minutes) + (stops.Length * index.Market.ServiceMinutes)
            <= index.Market.MaxTourMinutes + 1e-9;
        var longer = Enumerable
            .Range(0, index.Sites.Length)
            .Except(stops)
            .Where(node => index.Knows(company, node))
            .SelectMany(node => ToursOf(index, company, [.. stops, node]));
        return fits && delivered > 0
            ? longer.Append(
                (stops.Sum(node => 1 << node), 2 * delivered, drives.Sum(drive => index.Cost(company, drive)))
            )
            : longer;
    }
}
