using FreightMarket.Input;
using FreightMarket.Model.Market;

namespace FreightMarket.TestSupport.Market;

/// <summary>
/// The textbook auction as a market. Each company has a store of its own at its base, and all want the one mill. Its
/// tour earns 100 and takes an hour, at a cost drawn from 0 to 100, so values are independent and uniform from 0 to
/// 100.
/// </summary>
internal static class OneMill
{
    public static string Text(int bidders)
    {
        var ids = Enumerable.Range(1, bidders).Select(number => $"C{number}").ToList();
        var companies = ids.Select(id => $$"""{ "id": "{{id}}", "x": 0, "y": 0, "vehicles": 1 }""");
        var stores = ids.Select(id =>
            $$"""{ "id": "{{id}}-store", "x": 0, "y": 0, "attraction": 10, "knownTo": ["{{id}}"] }"""
        );
        return $$"""
            { "travel": { "metric": "euclidean", "speedKmh": 60 },
              "market": { "benefitPerUnit": 5, "costPerHour": 50, "costSpread": 1, "capacity": 10,
                "maxTourMinutes": 90, "rule": "auction", "auction": "second-price", "effort": 0,
                "companies": [{{string.Join(", ", companies)}}],
                "nodes": [{ "id": "mill", "x": 30, "y": 0, "production": 10 }, {{string.Join(", ", stores)}}] } }
            """;
    }

    /// <summary>The settings are paths within the market, such as days=10.</summary>
    public static LoadedScenario Read(int bidders, params string[] settings) =>
        ScenarioReader.Parse(Text(bidders), [.. settings.Select(setting => $"market.{setting}")]);

    /// <summary>The result, which has passed its check.</summary>
    public static async Task<MarketResult> Play(int bidders, long seed, params string[] settings)
    {
        var scenario = Read(bidders, settings).Scenario with { Seed = seed };
        return (await InProcess.Run(scenario)).Market!;
    }

    /// <summary>The companies' mean bid share over the last quarter of the days.</summary>
    public static double LateShare(MarketResult market) =>
        market
            .Days.TakeLast(market.Days.Count / 4)
            .SelectMany(day => day.Companies)
            .Average(row => row.BidShare!.Value);
}
