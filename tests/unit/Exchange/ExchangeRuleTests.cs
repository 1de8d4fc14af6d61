using FreightMarket.Input;
using FreightMarket.Input.Exchange;
using FreightMarket.Model.Exchange;
using FreightMarket.Reports;
using FreightMarket.Reports.Exchange;

namespace FreightMarket.UnitTests.Exchange;

/// <summary>Exchanges whose outcomes are worked by hand.</summary>
public sealed class ExchangeRuleTests
{
    [Theory]
    [InlineData("", "A 100, A 100", 140)]
    [InlineData("auction=first-price", "A 60, A 0", 0)]
    [InlineData("shipments.up.price=80", "A 80, A 100", 120)]
    [InlineData("shipments.up.price=59", " , A 100", 40)]
    [InlineData("carriers.A.ring=r; carriers.B.ring=r", "A 160, A 160", 260)]
    [InlineData("carriers.*.ring=r", "A 170, A 170", 280)]
    [InlineData("carriers.*.ring=r; shipments.*.price=null", "A 60, A 0", 0)]
    [InlineData(
        "auction=first-price; carriers.A={'strategy': 'markup', 'bidShare': 1.5, 'bidExtra': 4}",
        "A 94, A 4",
        38
    )]
    [InlineData("carriers.A={'strategy': 'markup', 'bidShare': 2}; resale=false", "B 120, B 120", 0)]
    public async Task The_lowest_bid_wins_and_is_paid_by_the_rule(string settings, string awards, double profitOfA)
    {
        var result = await OneRoad.Run(settings);

        Assert.Equal(awards, string.Join(", ", result.Awards.Select(award => $"{award.Carrier} {award.Price}")));
        Assert.Equal(profitOfA, result.Carriers[0].Profit, 1e-6);
    }

    [Fact]
    public async Task A_resale_makes_each_cost_good_and_shares_the_gain()
    {
        var result = await OneRoad.Run("shipments.*.owner=C; shipments.*.released=0");

        var resale = Assert.Single(result.Resales);
        Assert.Equal([new("up", "C", "A"), new ResaleMove("down", "C", "A")], resale.Moves);
        Assert.Equal([new("A", 60, 120), new ResaleShare("C", -180, -120)], resale.Carriers);
        Assert.Equal([60, 0, 220], result.Carriers.Select(books => books.Profit));
    }

    [Theory]
    [InlineData("resale=true", 60, 0, 145)]
    [InlineData("resale=false", 330, 170, 10)]
    public async Task An_owner_passes_on_what_it_cannot_carry_at_the_cost_of_its_price(
        string settings,
        double totalCost,
        double outsideCost,
        double profitOfOwner
    )
    {
        // C saves 160 and 170, and A spends 60. So each gains 135, on top of the 10 that C earns alone.
        var result = await OneRoad.Run($"shipments.*.owner=C; shipments.*.released=0; fleets.c.capacity=2; {settings}");

        Assert.Equal(
            (totalCost, outsideCost, profitOfOwner),
            (result.TotalCost, result.OutsideCost, result.Carriers[2].Profit)
        );
    }

    [Theory]
    [InlineData("rule=central", 170 + 60)]
    [InlineData("rule=hindsight", 60)]
    public async Task Only_hindsight_sets_out_before_a_release(string rule, double totalCost) =>
        Assert.Equal(totalCost, (await OneRoad.Run($"{rule}; shipments.up.released=255")).TotalCost, 1e-6);

    [Fact]
    public async Task Equal_bids_are_drawn_by_lot()
    {
        var results = await Task.WhenAll(
            Enumerable.Range(1, 24).Select(seed => OneRoad.Run($"carriers.*.x=0; /seed={seed}"))
        );

        Assert.Equal(["A", "B", "C"], results.Select(result => result.Awards[0].Carrier).Distinct().Order());
    }

    [Theory]
    [InlineData("shipments.up.classes=['reefer']", UnservedShipmentCause.NoClassAllowed)]
    [InlineData("shipments.up.quantity=5", UnservedShipmentCause.TooLarge)]
    [InlineData("shipments.up.kg=900; fleets.*.maxKg=800", UnservedShipmentCause.TooLarge)]
    [InlineData("shipments.up.released=255", UnservedShipmentCause.WindowOutOfReach)]
    [InlineData("fleets.*.rangeKm=59", UnservedShipmentCause.OutOfRange)]
    [InlineData("shipments.up.price=59", UnservedShipmentCause.TooDear)]
    internal async Task An_unserved_shipment_is_listed_with_its_cause(string settings, UnservedShipmentCause cause) =>
        Assert.Equal(cause, (await OneRoad.Run(settings)).Unserved.First(row => row.Shipment == "up").Cause);

    [Theory]
    [InlineData("fleets.a.costPerHour=1; shipments.down.released=600", "costPerHour")]
    [InlineData("shipments.down.released=2000", "closes")]
    public async Task A_vehicle_that_has_gone_home_is_warned_of_and_named_in_the_reason(string settings, string field)
    {
        settings += "; shipments.down.price=80";

        var unserved = Assert.Single((await OneRoad.Run($"{settings}; rule=central")).Unserved);

        Assert.Equal(field, Assert.Single(OneRoad.Load(settings).Warnings).Field);
        Assert.Contains("1 of its vehicles had left for home", unserved.Reason);
    }

    [Fact]
    public void A_ring_is_warned_of_shipments_without_a_price() =>
        Assert.Equal("ring", Assert.Single(OneRoad.Load("carriers.*.ring=r; shipments.up.price=null").Warnings).Field);

    [Fact]
    public async Task Charges_count_in_bids_and_in_the_totals()
    {
        var result = await InProcess.Run(OneRoad.Load("/policy.chargePerKm=0.5").Scenario);

        Assert.Equal([90, 150], result.Exchange.Awards[0].Bids.Select(bid => bid.Amount));
        Assert.Equal(
            (90, 30, 60, 40),
            (result.Totals.Cost, result.Totals.Charges, result.Totals.VehicleKm, result.Totals.Exchange.EmptyKm)
        );
    }

    [Fact]
    public async Task A_drivers_sheet_has_each_stop_with_its_time_place_and_load()
    {
        var scenario = OneRoad
            .Load("shipments.*.owner=A; shipments.*.released=0; shipments.down.pickupFrom=210")
            .Scenario;
        var run = new FinishedRun(scenario, await InProcess.Run(scenario));

        var sheet = new ExchangeReport().Files(run).Single(table => table.Name == "exchange-driver-sheets");

        int[] shown =
        [
            .. "action place departure quantityOnBoard".Split(' ').Select(name => sheet.Columns.ToList().IndexOf(name)),
        ];
        var lines = sheet.Rows.Select(row => string.Join(' ', shown.Select(column => row[column]))).ToList();
        Assert.Equal(["leave A 03:00 0", "pickup up.pickup 03:20 3", "delivery up.delivery 03:30 0"], lines[..3]);
        Assert.Equal(["pickup down.pickup 03:30 2", "delivery down.delivery 03:40 0", "return A  0"], lines[3..]);
    }

    [Fact]
    public async Task Each_day_draws_its_own_shipments_and_the_mean_is_over_the_days()
    {
        var result = await OneRoad.Run("days=12; shipmentsPerDay=1; shipments.down.price=50; yardstick=true");

        Assert.Equal([50, 60], result.Days.Select(day => day.TotalCost).Distinct().Order());
        Assert.Equal(result.Days.Average(day => day.TotalCost), result.Mean.HindsightCost);
    }

    [Theory]
    [InlineData("first-price", 0.2, 0.35)]
    [InlineData("second-price", 0, 0.35)]
    public async Task A_learner_learns_to_bid_just_under_its_rival(string auction, double least, double most)
    {
        // The markup may reach 110, up to the price, and one of 40 would tie with B's bid.
        var result = await OneRoad.Run(
            $"auction={auction}; days=150; carriers.A.strategy=learning; disclosure=bids; "
                + "shipments.down.quantity=9; resale=false"
        );

        Assert.InRange(result.Days.TakeLast(40).Average(day => day.Carriers[0].MarkupShare).Value, least, most + 1e-9);
    }

    [Fact]
    public async Task Hindsight_finds_the_best_of_all_plans_on_small_days()
    {
        for (var seed = 1; seed <= 12; seed++)
        {
            var day = new ExchangeGenerator
            {
                Carriers = 2,
                Shipments = 5,
                Vehicles = 1,
            }.Generate(seed);

            var result = await InProcess.Run(
                day with
                {
                    Exchange = day.Exchange with { Rule = ExchangeRule.Hindsight },
                }
            );

            Assert.Equal(new EveryPlan(day.Exchange).LeastCost(), result.Exchange.TotalCost, 1e-6);
        }
    }

    [Theory]
    [InlineData("two", "auction=second-price", 40, 80, 0)]
    [InlineData("two", "auction=first-price", 40, 0, 0)]
    [InlineData("swap", "resale=false", 180, 10, 10)]
    [InlineData("swap", "resale=true", 40, 80, 80)]
    public async Task The_reference_exchanges_give_their_values(
        string name,
        string setting,
        double cost,
        double first,
        double second
    )
    {
        var scenario = ScenarioReader
            .Read(Repository.Shared($"scenarios/exchange-{name}.json"), $"exchange.{setting}")
            .Scenario;

        var result = (await InProcess.Run(scenario)).Exchange;

        Assert.Equal([cost, first, second], result.Carriers.Select(books => books.Profit).Prepend(result.TotalCost));
    }

    [Theory]
    [InlineData("shipments.up.pickupX=null", "pickupX", "expects pickupX and pickupY, or pickupPlace")]
    [InlineData("shipments.up.deliveryPlace=quay", "deliveryPlace", "no place has the id 'quay'")]
    [InlineData(
        "shipments.*.pickupX=null; shipments.*.pickupY=null; shipments.up.pickupPlace=q; "
            + "/places=[{'id': 'q', 'x': 0, 'y': 0}]",
        "pickupPlace",
        "expected a place, as in the other rows"
    )]
    [InlineData("shipments.up.pickupTo=100", "pickupTo", "expected pickupFrom (03:20) or later")]
    [InlineData("shipments.up.deliveryTo=100", "deliveryTo", "expected pickupFrom (03:20) or later")]
    [InlineData("shipments.up.released=261", "pickupTo", "expected released (04:21) or later")]
    [InlineData("shipments.up.owner=Z", "owner", "no carrier has the id 'Z'")]
    [InlineData("fleets.b.owner=A", null, "expected a row in exchange.fleets whose owner is 'B'")]
    [InlineData("carriers.A.strategy=markup", "bidShare", "expected the multiple of its cost")]
    [InlineData("shipmentsPerDay=3", "shipmentsPerDay", "expected at most the 2 rows")]
    public void A_fault_names_its_row_and_field(string settings, string? field, string message)
    {
        var fault = Assert.Single(Assert.Throws<InputException>(() => OneRoad.Load(settings)).Faults);

        Assert.Equal(field, fault.Field);
        Assert.StartsWith("exchange", fault.Origin.Within);
        Assert.Contains(message, fault.Message);
    }
}
