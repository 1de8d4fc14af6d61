using FreightMarket.Input;

namespace FreightMarket.UnitTests.Market;

/// <summary>
/// Everything is at one place, so driving is free. A holds the shop, and carries 1 to it: 2 units at 9.8, less 4 each.
/// B buys the shop and carries 5: 10 units at 9. So the ask is 11.6, the amount 90, and the price 11.6 + 78.4 / 4.
/// </summary>
public sealed class ForgedBooksTests
{
    private const string Market = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "market": { "benefitPerUnit": 10, "priceSlope": 0.1, "sellerShare": 0.25, "costPerHour": 60, "capacity": 5,
            "maxTourMinutes": 30,
            "companies": [{ "id": "A", "x": 0, "y": 0, "vehicles": 1, "costPerUnit": 4 },
                          { "id": "B", "x": 0, "y": 0, "vehicles": 1 }],
            "nodes": [{ "id": "mill", "x": 0, "y": 0, "production": 1, "knownTo": ["A"] },
                      { "id": "farm", "x": 0, "y": 0, "production": 5, "knownTo": ["B"] },
                      { "id": "shop", "x": 0, "y": 0, "attraction": 5 }] } }
        """;

    private const string Result = """
        { "market": { "totalProfit": 90, "price": 9, "discounts": 0, "shipperSurplus": 5, "welfare": 95,
            "equilibrium": true, "unserved": [{ "node": "mill", "reason": "no use" }],
            "companies": [
              { "id": "A", "profit": 0, "payments": 31.2, "discounts": 0, "netProfit": 31.2, "tours": [] },
              { "id": "B", "profit": 90, "payments": -31.2, "discounts": 0, "netProfit": 58.8,
                "tours": [{ "minutes": 0, "stops": [{ "node": "farm", "pickup": 5, "delivery": 0 },
                                                    { "node": "shop", "pickup": 0, "delivery": 5 }] }] }],
            "rounds": [
              { "round": 1, "kind": "auction", "claims": [{ "company": "A", "nodes": ["mill", "shop"] }],
                "bids": [{ "company": "A", "nodes": ["shop"], "amount": 12, "won": true, "price": 0 },
                         { "company": "B", "nodes": ["shop"], "amount": 20, "won": false }] },
              { "round": 2, "kind": "trade", "claims": [{ "company": "B", "nodes": ["farm"] }], "releases": ["mill"],
                "transfers": [{ "node": "shop", "from": "A", "to": "B" }],
                "bids": [{ "company": "B", "nodes": ["shop"], "holder": "A", "amount": 90, "ask": 11.6, "won": true,
                           "price": 31.2 }] }] } }
        """;

    private const string A = "market.companies.0";
    private const string B = "market.companies.1";
    private const string Award = "market.rounds.0.bids.0";
    private const string Deal = "market.rounds.1.bids.0";
    private const string Unpaid = $"{A}.payments=0; {A}.netProfit=0; {B}.payments=0; {B}.netProfit=90";

    private static readonly string[] Books =
    [
        "market.discounts",
        "market.shipperSurplus",
        "market.welfare",
        $"{A}.payments",
        $"{A}.discounts",
        $"{A}.netProfit",
        $"{B}.payments",
        $"{B}.discounts",
        $"{B}.netProfit",
        $"{Award}.price",
        $"{Deal}.price",
    ];

    [Fact]
    public void True_books_pass() => Assert.Empty(Broken(""));

    [Theory]
    [InlineData("deal", $"{Deal}.amount=31.2; {Deal}.ask=31.2")]
    [InlineData("deal", $"{Deal}.ask=null")]
    [InlineData("deal", $"{Deal}.holder='B'")]
    [InlineData("deal", $"{Deal}.holder='nobody'")]
    [InlineData("deal", $"{Deal}.nodes=['shop','mill']")]
    [InlineData("deal", $"market.rounds.1.bids=[]; {Unpaid}")]
    [InlineData("deal", "", "market.companies.*.owner=one")]
    [InlineData("deal-price", $"{Deal}.price=31.3")]
    [InlineData("deal-price", "", "market.sellerShare=0.5")]
    [InlineData("deal-price", $"{Award}.price=1")]
    [InlineData("deal-price", "market.rounds.0.bids.1.price=0")]
    [InlineData("payments", Unpaid)]
    [InlineData("payments", "market.rounds=[]")]
    [InlineData("payments-sum", $"{A}.payments=40")]
    [InlineData("net-profit", $"{B}.netProfit=90")]
    [InlineData("discounts", $"{A}.discounts=1")]
    [InlineData("discounts", "market.discounts=1")]
    [InlineData("shipper-surplus", "market.shipperSurplus=10")]
    [InlineData("welfare", "market.welfare=90")]
    [InlineData("profit", "", "market.costPerUnit=1")]
    public void A_forgery_is_named_by_its_rule(string rule, string edits, params string[] overrides) =>
        Assert.Contains($"market.{rule}", Broken(edits, overrides));

    [Fact]
    public void A_result_may_leave_out_all_of_the_books_but_not_a_part()
    {
        Assert.Empty(Broken(Without(Books)));
        foreach (var field in Books)
        {
            Assert.NotEmpty(Broken(Without([field])));
            Assert.NotEmpty(Broken(Without(Books.Except([field]))));
        }
    }

    private static string Without(IEnumerable<string> fields) =>
        string.Join(';', fields.Select(field => $"{field}=null"));

    private static string[] Broken(string edits, params string[] overrides) =>
        Forgery.BrokenRules(ScenarioReader.Parse(Market, overrides).Scenario, Result, edits);
}
