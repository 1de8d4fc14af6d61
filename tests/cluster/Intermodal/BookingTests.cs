using FreightMarket.Input.Intermodal;
using FreightMarket.Model.Booking;
using FreightMarket.TestSupport.Intermodal;

namespace FreightMarket.ClusterTests.Intermodal;

public sealed class BookingTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    private static readonly IntermodalGenerator Rivals = new() { Orders = 20, Forwarders = 4 };

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, 2)]
    public async Task Rivals_end_near_one_planner_on_the_best_booking_that_they_have_seen(int seed, int? vehicles)
    {
        var generator = Rivals with { Vehicles = vehicles };

        var rivals = (await silo.Run(generator.Generate(seed))).Intermodal;
        var alone = (await silo.Run((generator with { Forwarders = 1 }).Generate(seed))).Intermodal;

        Assert.NotEqual(0, rivals.Rounds[0].Refused);
        Assert.False(rivals.ReachedRoundLimit);
        Assert.InRange(rivals.TotalCost, alone.LowerBound.Value, 1.01 * alone.TotalCost);
        Assert.InRange(rivals.LowerBound.Value, 0.99 * alone.LowerBound.Value, alone.TotalCost);
        Assert.All(rivals.Rounds.Where(round => round.Refused == 0), round =>
            Assert.InRange(rivals.TotalCost, 0, round.AskedCost + 1e-6)
        );
    }

    [Fact]
    public async Task The_round_limit_is_reported_and_still_ends_on_an_award()
    {
        var plan = (await silo.Run(Rivals.Generate(1), "intermodal.maxRounds=2", "intermodal.effort=0.2")).Intermodal;

        Assert.True(plan.ReachedRoundLimit);
        Assert.Contains(plan.Rounds, round => round is { Step: BookingStep.Award, Refused: 0 });
    }

    // Whoever does not get the one slot pays 200 by road instead of 70 by rail.
    [Theory]
    [InlineData("F", "G")]
    [InlineData("F", "F")]
    public async Task A_slot_is_worth_what_the_order_without_it_loses(string first, string second)
    {
        var (_, result) = await silo.Run(
            OneTrain.Scenario,
            "fleets.trucks.count=9",
            $$"""
            intermodal.orders=[
              { "id": "o", "forwarder": "{{first}}", "origin": "A", "destination": "B",
                "pallets": 10, "deadline": 600 },
              { "id": "p", "forwarder": "{{second}}", "origin": "A", "destination": "B",
                "pallets": 10, "deadline": 600 }]
            """
        );

        var price = Assert.Single(result.Intermodal.Prices);
        Assert.Equal((ResourceKind.Slots20, "t"), (price.Kind, price.Resource));
        Assert.Equal(130, price.Price, 1.0);
        Assert.Equal(price.Price, result.Intermodal.Payments.Sum(payment => payment.Slots), 0.01);
        Assert.Equal(270, result.Intermodal.LowerBound.Value, 1.0);
    }
}
