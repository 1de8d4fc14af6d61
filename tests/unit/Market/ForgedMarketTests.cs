using FreightMarket.Input;

namespace FreightMarket.UnitTests.Market;

/// <summary>
/// On a line, a km takes a minute and costs 1. A carries 5 from the mill to the shop: 2 × 5 × 10 − 8.
/// </summary>
public sealed class ForgedMarketTests
{
    private const string Market = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "market": { "benefitPerUnit": 10, "costPerHour": 60, "capacity": 5, "maxTourMinutes": 30, "serviceMinutes": 1,
            "companies": [{ "id": "A", "x": 0, "y": 0, "vehicles": 1 }, { "id": "B", "x": 9, "y": 0, "vehicles": 1 }],
            "nodes": [{ "id": "mill", "x": 3, "y": 0, "production": 6 },
                      { "id": "shop", "x": 4, "y": 0, "attraction": 6 },
                      { "id": "far", "x": 99, "y": 0, "attraction": 1, "knownTo": ["B"] }] } }
        """;

    private const string Result = """
        { "market": { "totalProfit": 92, "price": 10, "equilibrium": true, "rounds": [],
            "unserved": [{ "node": "far", "reason": "too far" }],
            "companies": [
              { "id": "A", "profit": 92, "tours": [{ "minutes": 10,
                "stops": [{ "node": "mill", "pickup": 5, "delivery": 0 },
                          { "node": "shop", "pickup": 0, "delivery": 5 }] }] },
              { "id": "B", "profit": 0, "tours": [] }] } }
        """;

    private const string Tour = "market.companies.0.tours.0";

    [Fact]
    public void A_result_with_only_the_contracts_fields_passes() => Assert.Empty(Broken(""));

    [Theory]
    [InlineData("capacity", $"{Tour}.stops.0.pickup=6; {Tour}.stops.1.delivery=6")]
    [InlineData("production", "", "market.nodes.mill.production=4")]
    [InlineData("attraction", "", "market.nodes.shop.attraction=4")]
    [InlineData("load", $"{Tour}.stops.0.pickup=4")]
    [InlineData("returns-empty", $"{Tour}.stops.1.delivery=4")]
    [InlineData("amount", $"{Tour}.stops.1.pickup=-1")]
    [InlineData("duration", "", "market.maxTourMinutes=9.99")]
    [InlineData("minutes", $"{Tour}.minutes=9")]
    [InlineData("known", "", "market.nodes.mill.knownTo=B")]
    [InlineData("vehicles", "", "market.companies.A.vehicles=0")]
    [InlineData("once", "market.companies.1.tours=[{'minutes':11,'stops':[{'node':'shop','pickup':0,'delivery':0}]}]")]
    [InlineData("node", $"{Tour}.stops.0.node='mall'")]
    [InlineData("company", "market.companies.1.id='A'")]
    [InlineData("total-profit", "market.totalProfit=93")]
    [InlineData("profit", "market.companies.0.profit=93")]
    [InlineData("price", "market.price=11")]
    [InlineData("figures", "market.herfindahl=0.5")]
    [InlineData("unserved", "market.unserved=[]")]
    [InlineData("reason", "market.unserved.0.reason='it has no freight'")]
    [InlineData("equilibrium", "", "market.capacity=6")]
    [InlineData("rounds", "market.rounds=[{'round':1,'claims':[{'company':'B','nodes':['mill','shop']}]}]")]
    [InlineData(
        "bound",
        "market.companies.0.mip={'profit':92,'upperBound':99,'budgetEnded':false,'clusters':[{'nodes':2,"
            + "'tabuProfit':92,'profit':92,'upperBound':99,'proof':'optimal'}]}"
    )]
    [InlineData("missing", "market=null")]
    public void A_forgery_is_named_by_its_rule(string rule, string edits, params string[] overrides) =>
        Assert.Contains($"market.{rule}", Broken(edits, overrides));

    private static string[] Broken(string edits, params string[] overrides) =>
        Forgery.BrokenRules(ScenarioReader.Parse(Market, overrides).Scenario, Result, edits);
}
