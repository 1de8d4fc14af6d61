using System.Text;
using FreightMarket.TestSupport.Market;
using FreightMarket.UnitTests.Reading;

namespace FreightMarket.UnitTests.Market;

/// <summary>Draws, entry and exit; what the checker makes of forged days; and the fields that cannot apply.</summary>
public sealed class DayTests
{
    private const string Shade = "companies.C1.strategy=shade";
    private const string Unpriced = "auction=lowest-cost";
    private const string Winner = "market.rounds.0.bids.0";
    private const string Loser = "market.rounds.0.bids.1";
    private const string Row = "market.days.1.companies";

    /// <summary>Each day, C1 wins the mill at 50 and earns 80. C2 earns nothing, and C3 never enters.</summary>
    private static readonly string[] Steady =
    [
        "days=3",
        "costSpread=0",
        "companies.C1.costPerHour=20",
        "companies.C2.fixedCostPerDay=5",
        "companies.C3.firstDay=9",
    ];

    [Fact]
    public async Task Draws_fill_their_range_and_depend_only_on_the_seed_the_day_and_the_id()
    {
        string[] spreads = ["days=300", "demandSpread=0.5", "costSpread=0.2", "capacity=99", "companies.C2.vehicles=0"];

        var alone = await OneMill.Play(2, seed: 5, spreads);
        var crowded = await OneMill.Play(
            3,
            seed: 5,
            [.. spreads, Unpriced, "rule=equilibrium", "companies.C3.vehicles=0"]
        );
        var reseeded = await OneMill.Play(2, seed: 6, spreads);

        // The tour carries the lesser of two amounts from 5 to 15, and takes an hour at 40 to 60.
        var costs = alone
            .Days.Where(day => day.Quantity > 0)
            .Select(day => (5 * day.Quantity) - day.TotalProfit)
            .ToList();
        Assert.InRange(alone.Days.Max(day => day.Quantity), 27, 30);
        Assert.InRange(costs.Min(), 40, 41);
        Assert.InRange(costs.Max(), 59, 60);
        Assert.Equal(alone.Days.Select(day => day.TotalProfit), crowded.Days.Select(day => day.TotalProfit));
        Assert.NotEqual(alone.Mean.TotalProfit, reseeded.Mean.TotalProfit);
    }

    [Fact]
    public async Task A_company_enters_on_its_first_day_and_leaves_for_good_once_its_cash_is_below_0()
    {
        var market = await OneMill.Play(
            3,
            seed: 1,
            [.. Steady, "days=6", "companies.C2.firstDay=2", "companies.C2.cash=10"]
        );

        Assert.Equal([false, true, true, true, false, false], market.Days.Select(day => day.Companies[1].Active));
        Assert.Equal([0, -5, -5, -5, 0, 0], market.Days.Select(day => day.Companies[1].NetProfit));
        Assert.Equal([0, 50, 50, 50, 0, 0], market.Days.Select(day => day.Discounts));
        Assert.Equal(-2.5, market.Mean.Companies[1].NetProfit);
    }

    [Theory]
    [InlineData("market.discounts", $"{Winner}.price=40")]
    [InlineData("market.discounts", $"{Loser}.amount=40")]
    [InlineData("market.discounts", $"{Loser}.price=0")]
    [InlineData("market.discounts", "market.discounts=40")]
    [InlineData("market.discounts", "market.companies.0.discounts=40; market.companies.0.netProfit=40")]
    [InlineData("market.payments", "market.companies.0.payments=3; market.companies.1.payments=-3")]
    [InlineData("market.net-profit", "market.companies.1.netProfit=0")]
    [InlineData("market.auction", $"{Loser}.amount=90")]
    [InlineData("market.auction", $"{Loser}.won=true")]
    [InlineData("market.auction", $"{Loser}.amount=-1")]
    [InlineData("market.auction", $"{Loser}.company='C1'")]
    [InlineData("market.auction", $"{Loser}.company='C3'")]
    [InlineData("market.auction", $"{Loser}.nodes=['C2-store']")]
    [InlineData("market.auction", "market.rounds=[]")]
    [InlineData("market.day", "market.days=[]")]
    [InlineData("market.day", "market.days.1.day=3")]
    [InlineData("market.day", "market.days.1.totalProfit=81")]
    [InlineData("market.day", "market.days.1.discounts=49")]
    [InlineData("market.day", "market.days.1.price=6")]
    [InlineData("market.day", "market.days.1.herfindahl=0.9")]
    [InlineData("market.day", "market.days.1.quantity=41")]
    [InlineData("market.day", "market.days.1.welfare=81")]
    [InlineData("market.day", "market.days.1.shipperSurplus=0")]
    [InlineData("market.day", $"{Row}=[]")]
    [InlineData("market.day", $"{Row}.1.netProfit=0")]
    [InlineData("market.day", $"{Row}.1.share=0.1")]
    [InlineData("market.day", $"{Row}.1.bidShare=0.9")]
    [InlineData("market.day", $"{Row}.2.active=true")]
    [InlineData("market.day", $"{Row}.0.payments=5; {Row}.0.netProfit=35; {Row}.1.payments=-5; {Row}.1.netProfit=-10")]
    [InlineData("market.mean", "market.mean=null")]
    [InlineData("market.mean", "market.mean.discounts=51")]
    [InlineData("market.mean", "market.mean.companies.0.netProfit=31")]
    public async Task A_forgery_is_named(string rule, string edits)
    {
        var scenario = OneMill.Read(3, Steady).Scenario;
        var result = Encoding.UTF8.GetString(
            Model.Json.ToFile(new RunResult { Market = await OneMill.Play(3, 1, Steady) })
        );

        Assert.Empty(Forgery.BrokenRules(scenario, result, ""));
        Assert.Contains(rule, Forgery.BrokenRules(scenario, result, edits));
    }

    [Fact]
    public async Task A_result_of_other_draws_or_with_two_bids_of_one_ring_fails_its_check()
    {
        var result = Encoding.UTF8.GetString(
            Model.Json.ToFile(new RunResult { Market = await OneMill.Play(3, 1, "days=2") })
        );
        var scenario = OneMill.Read(3, "days=2").Scenario;

        Assert.Contains("market.profit", Forgery.BrokenRules(scenario with { Seed = 2 }, result, ""));
        var ring = OneMill.Read(3, "days=2", "companies.*.ring=all").Scenario;
        Assert.Contains("market.auction", Forgery.BrokenRules(ring, result, ""));
    }

    [Theory]
    [InlineData("learning needs market.auction", Unpriced, "companies.C1.strategy=learning")]
    [InlineData("shade needs market.auction", Unpriced, Shade, "companies.C1.bidShare=0.5")]
    [InlineData("a ring needs market.auction", Unpriced, "companies.C1.ring=one")]
    [InlineData("bids needs market.auction", Unpriced, "disclosure=bids")]
    [InlineData("expected the share", Shade)]
    [InlineData("bidShare", Shade, "companies.C1.bidShare=80")]
    [InlineData("bids for both", "companies.*.owner=one", "companies.*.strategy=external")]
    [InlineData("expected one or nothing", "companies.*.owner=o", "companies.C1.ring=one", "companies.C2.ring=two")]
    public void A_field_that_cannot_apply_is_an_error(string message, params string[] settings) =>
        Assert.Contains(message, Assert.Single(Sample.Faults(() => OneMill.Read(2, settings))));

    [Theory]
    [InlineData("its strategy is not shade", "companies.C1.bidShare=0.5")]
    [InlineData("no other company is in the ring", "companies.C1.ring=one")]
    [InlineData("never enters", "companies.C1.firstDay=2")]
    [InlineData("nobody bids", "rule=central")]
    public void A_field_without_effect_gets_a_warning(string message, params string[] settings) =>
        Assert.Contains(message, Assert.Single(OneMill.Read(2, settings).Warnings).Message);

    [Fact]
    public void More_rows_than_a_result_can_hold_are_an_error() =>
        Assert.Contains("at most 50000 with 20", Assert.Single(Sample.Faults(() => OneMill.Read(20, "days=50001"))));

    [Fact]
    public async Task The_rule_lowest_cost_is_the_rule_auction() =>
        Assert.Equal(
            Model.Json.ToFile(await OneMill.Play(3, seed: 1, "days=3", "rule=auction")),
            Model.Json.ToFile(await OneMill.Play(3, seed: 1, "days=3", "rule=lowest-cost"))
        );
}
