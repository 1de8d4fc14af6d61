using System.Text;
using FreightMarket.Input;
using FreightMarket.Model.Market;
using FreightMarket.Reports;
using FreightMarket.Reports.Market;
using FreightMarket.Roads.City;

namespace FreightMarket.UnitTests.Market;

/// <summary>Unequal and merged firms, against the textbook's Cournot market with a price of 100 − Q/2.</summary>
public sealed class FirmTests
{
    /// <summary>
    /// If B took P from A, it would gain 1,676 and A would lose 1,796, though the potential would rise by 36.
    /// </summary>
    private const string LosingTrade = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "market": { "benefitPerUnit": 100, "priceSlope": 0.1, "costPerHour": 60, "capacity": 100,
            "maxTourMinutes": 480,
            "companies": [{ "id": "A", "x": 0, "y": 0, "vehicles": 1 }, { "id": "B", "x": 60, "y": 0, "vehicles": 1 }],
            "nodes": [{ "id": "ap", "x": 0, "y": 0, "production": 40, "knownTo": ["A"] },
                      { "id": "aa", "x": 0, "y": 0, "attraction": 50, "knownTo": ["A"] },
                      { "id": "P", "x": 0, "y": 0, "production": 10 },
                      { "id": "bp", "x": 60, "y": 0, "production": 1, "knownTo": ["B"] },
                      { "id": "ba", "x": 60, "y": 0, "attraction": 11, "knownTo": ["B"] }] } }
        """;

    [Fact]
    public async Task Cheaper_firms_carry_more()
    {
        var scenario = Cournot([5, 10, 25]);

        var market = await Play(scenario);

        AssertNear([60, 50, 20], market.Companies.Select(company => company.Quantity));
        AssertNear(
            [35, 3_250, 4_225, 7_475],
            [market.Price, market.TotalProfit, market.ShipperSurplus, market.Welfare]
        );
        var totals = new RunTotals(scenario, Geography.Of(scenario), new RunResult { Market = market }).Sum();
        AssertNear([(5 * 60) + (10 * 50) + (25 * 20)], [totals.Market.Cost]);
    }

    [Fact]
    public async Task Two_of_four_equal_firms_lose_by_merging()
    {
        var apart = await Play(Cournot([0, 0, 0, 0]));
        var merged = await Play(Cournot([0, 0, 0, 0], merged: 2));
        static double? JointProfit(MarketResult market) => market.Companies.Take(2).Sum(company => company.NetProfit);

        AssertNear([20, 25], [apart.Price, merged.Price]);
        AssertNear([1_600, 1_250], [JointProfit(apart), JointProfit(merged)]);
        AssertNear([1.0 / 4, 1.0 / 3], [apart.Herfindahl, merged.Herfindahl]);
    }

    // With room for all, it is a duopoly at costs 5 and 25. With little room, the firm's last unit costs 10.
    [Theory]
    [InlineData(1_000, 0, 230.0 / 3, 110.0 / 3)]
    [InlineData(10, 50, 20, 40)]
    public async Task A_merged_firm_fills_its_cheaper_company_first(
        double capacity,
        double dearer,
        double cheaper,
        double rival
    )
    {
        var scenario = Cournot([10, 5, 25], merged: 2);
        var companies = scenario.Market.Companies;
        var section = scenario.Market with
        {
            Companies = [companies[0], companies[1] with { Capacity = capacity }, companies[2]],
        };

        var market = await Play(scenario with { Market = section });

        AssertNear([dearer, cheaper, rival], market.Companies.Select(company => company.Quantity));
    }

    [Fact]
    public async Task A_trade_that_raises_the_potential_but_loses_money_is_not_made()
    {
        var market = await Play(ScenarioReader.Parse(LosingTrade).Scenario);

        Assert.DoesNotContain(market.Rounds.SelectMany(round => round.Bids), bid => bid.IsPaidDeal());
        Assert.Equal(9_159.60, market.TotalProfit, 1e-6);
    }

    [Fact]
    public async Task Only_a_result_without_books_may_count_a_transfer_by_the_potential_alone()
    {
        var scenario = ScenarioReader.Parse(LosingTrade).Scenario;
        var market = await Play(scenario) with { Equilibrium = false, LargestGain = 36, Rounds = [] };
        var withoutBooks = market with
        {
            Discounts = null,
            ShipperSurplus = null,
            Welfare = null,
            Companies =
            [
                .. market.Companies.Select(row => row with { Payments = null, Discounts = null, NetProfit = null }),
            ],
        };
        string[] Broken(MarketResult result) =>
            Forgery.BrokenRules(
                scenario,
                Encoding.UTF8.GetString(Model.Json.ToFile(new RunResult { Market = result })),
                ""
            );

        Assert.Empty(Broken(withoutBooks));
        Assert.Equal(["market.gain"], Broken(withoutBooks with { LargestGain = 30 }));
        Assert.Equal(["market.gain"], Broken(market));
    }

    [Fact]
    public async Task The_summary_and_the_tables_show_the_money()
    {
        var scenario = ScenarioReader.Read(Repository.File("examples/five-nodes.json")).Scenario;
        var run = new FinishedRun(scenario, new RunResult { Market = await Play(scenario) });
        var report = new MarketReport();
        IEnumerable<object> Column(string file, string column)
        {
            var table = report.Files(run).Single(table => table.Name == file);
            return table.Rows.Select(row => row[table.Columns.ToList().IndexOf(column)]);
        }

        Assert.Contains(
            "In 1 deal, rivals paid each other 26.00 and shared a gain of 48.00.",
            report.Summarise(run).Sentences
        );
        Assert.Equal([26.0, -26.0], Column("market-companies", "payments"));
        Assert.Equal([116.0, 58.0], Column("market-companies", "netProfit"));
        Assert.Equal([174.0], Column("market-summary", "welfare"));
        Assert.Equal(26, Column("market-bids", "price").OfType<double>().Sum(Math.Abs));
    }

    private static async Task<MarketResult> Play(Scenario scenario)
    {
        var market = (await InProcess.Run(scenario)).Market;
        Assert.True(market.Equilibrium);
        return Checked.Result(scenario, new RunResult { Market = market }).Market;
    }

    private static void AssertNear(double[] expected, IEnumerable<double?> actual) =>
        Assert.Equal(expected, actual.Select(value => value.Value), (one, other) => Math.Abs(one - other) < 1e-6);

    /// <summary>Each company has ample freight of its own at its base. The first few may have one owner.</summary>
    private static Scenario Cournot(double[] costs, int merged = 0)
    {
        var companies = new List<Company>();
        var nodes = new List<MarketNode>();
        foreach (var (position, cost) in costs.Index())
        {
            var id = $"C{position + 1}";
            var owner = position < merged ? "group" : null;
            var node = new MarketNode
            {
                Id = id,
                X = 0,
                Y = 0,
                KnownTo = [id],
            };
            companies.Add(
                new Company
                {
                    Id = id,
                    X = 0,
                    Y = 0,
                    Vehicles = 1,
                    CostPerUnit = cost,
                    Owner = owner,
                }
            );
            nodes.Add(node with { Id = $"{id} out", Production = 1_000 });
            nodes.Add(node with { Id = $"{id} in", Attraction = 1_000 });
        }

        return new Scenario
        {
            Travel = new() { Metric = TravelMetric.Euclidean, SpeedKmh = 60 },
            Market = new MarketSection
            {
                BenefitPerUnit = 100,
                PriceSlope = 0.5,
                CostPerHour = 60,
                Capacity = 1_000,
                MaxTourMinutes = 60,
                Companies = companies,
                Nodes = nodes,
            },
        };
    }
}
