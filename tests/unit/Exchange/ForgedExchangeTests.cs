using System.Text;

namespace FreightMarket.UnitTests.Exchange;

/// <summary>The checker finds each rule of the exchange that a result breaks.</summary>
public sealed class ForgedExchangeTests
{
    private const string Resold = "shipments.*.owner=C; shipments.*.released=0";
    private const string Resting = "fleets.a.breakAfterMinutes=15; fleets.a.breakMinutes=5";

    [Theory]
    [InlineData("", "totalCost=59", "cost")]
    [InlineData("", "emptyShare=0.66", "figure")]
    [InlineData("", "shipperSpend=199", "books")]
    [InlineData("", "carriers.0.revenue=190", "books")]
    [InlineData("", "routes.0.cost=50", "cost")]
    [InlineData("", "routes.0.fleet='b'", "ids")]
    [InlineData("", "routes.0.stops.0.shipment='other'", "ids")]
    [InlineData("", "routes.0.stops.0.arrival=1", "times")]
    [InlineData("", "routes.0.stops.1.start=1", "times")]
    [InlineData("", "routes.0.stops.0.kind='delivery'", "pair")]
    [InlineData("", "routes.0.departure=5; routes.0.stops.0.arrival=25", "foresight")]
    [InlineData("", "routes=[]", "served")]
    [InlineData("", "unserved=[{'shipment': 'up', 'cause': 'too-large', 'reason': ''}]", "cause")]
    [InlineData("", "unserved=[{'shipment': 'up', 'cause': 'fleet-full', 'reason': ''}]", "delivered")]
    [InlineData("", "awards=[]", "award")]
    [InlineData("", "awards.0.time=0", "award")]
    [InlineData("", "awards.0.carrier='B'", "award")]
    [InlineData("", "awards.0.carrier='B'", "holder")]
    [InlineData("", "awards.0.price=60", "price")]
    [InlineData("", "awards.0.bids.0.amount=61", "bid")]
    [InlineData("", "days.0.totalCost=1", "days")]
    [InlineData("yardstick=true", "hindsightCost=61", "hindsight")]
    [InlineData("days=3", "mean.totalCost=1", "days")]
    [InlineData("days=3", "days.0.carriers.0.profit=1", "days")]
    [InlineData(Resold, "resales.0.carriers.0.payment=121; resales.0.carriers.1.payment=-121", "payment")]
    [InlineData(Resold, "resales.0.carriers.0.costChange=181", "resale")]
    [InlineData(Resold, "resales.0.moves.0.from='B'", "resale")]
    [InlineData(Resold, "resales.0.time=250", "foresight")]
    [InlineData(Resold, "resales=[]", "holder")]
    [InlineData(Resting, "routes.0.breaks=[]", "driving")]
    [InlineData(Resting, "routes.0.breaks.0.start=0", "breaks")]
    public async Task An_edit_of_the_result_is_found(string settings, string edits, string rule)
    {
        var scenario = OneRoad.Load(settings).Scenario;
        var result = Encoding.UTF8.GetString(Model.Json.ToFile(await InProcess.Run(scenario)));

        var inExchange = string.Join(';', edits.Split("; ").Select(edit => $"exchange.{edit}"));

        Assert.Contains($"exchange.{rule}", Forgery.BrokenRules(scenario, result, inExchange));
    }

    [Theory]
    [InlineData("fleets.a.capacity=2", "capacity")]
    [InlineData("fleets.a.maxKg=10; shipments.up.kg=11", "maxKg")]
    [InlineData("fleets.a.maxM3=10; shipments.up.m3=11", "maxM3")]
    [InlineData("fleets.a.count=0", "vehicles")]
    [InlineData("fleets.a.opens=290", "shift")]
    [InlineData("fleets.a.closes=300", "shift")]
    [InlineData("fleets.a.maxMinutes=60", "maxMinutes")]
    [InlineData("fleets.a.rangeKm=59", "range")]
    [InlineData("shipments.up.classes=['reefer']", "class")]
    [InlineData("shipments.down.deliveryTo=305", "window")]
    [InlineData("shipments.down.deliveryFrom=1300", "window")]
    [InlineData("shipments.down.released=1300", "release")]
    [InlineData("shipments.up.price=50", "award")]
    [InlineData("carriers.*.ring=r", "ring")]
    [InlineData("auction=first-price", "price")]
    [InlineData("rule=central", "award")]
    [InlineData("/bans=[{'from': 0, 'to': 1400, 'places': ['up.delivery']}]", "ban")]
    [InlineData("fleets.a.class=heavy; /policy.cordon={'places': ['up.pickup'], 'closedTo': ['heavy']}", "cordon")]
    public async Task A_result_that_ignores_a_stricter_rule_is_found(string stricter, string rule)
    {
        var result = Encoding.UTF8.GetString(Model.Json.ToFile(await InProcess.Run(OneRoad.Load().Scenario)));

        Assert.Contains($"exchange.{rule}", Forgery.BrokenRules(OneRoad.Load(stricter).Scenario, result, ""));
    }
}
