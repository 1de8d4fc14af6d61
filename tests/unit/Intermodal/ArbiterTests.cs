using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.UnitTests.Intermodal;

public sealed class ArbiterTests
{
    private static readonly ResourceCapacity[] OneTruck = [new(ResourceKind.Fleet, 1)];

    [Fact]
    public void The_greatest_loss_wins_whatever_the_order_of_arrival_and_a_vehicle_comes_free_again()
    {
        ResourceRequest[] asks =
        [
            Wants(0, 0, 60, loss: 5),
            Wants(1, 30, 90, loss: 9),
            Wants(2, 90, 120, loss: 1),
            Wants(3, 30, 90, loss: 9),
        ];

        Assert.All(Combinations.Orders([0, 1, 2, 3]).Where(order => order.Length == 4), order =>
            Assert.Equal(
                [1, 2],
                Arbiter
                    .Rule(OneTruck, [], Array.ConvertAll(order, index => asks[index]))
                    .Granted.Select(claim => claim.Claimant)
            )
        );
    }

    [Fact]
    public void A_firm_hold_cannot_be_outbid()
    {
        var firm = Wants(0, 0, 60, loss: 1) with { Tenure = Tenure.Firm };

        var ruling = Arbiter.Rule(OneTruck, [], [firm, Wants(1, 0, 60, loss: 9)]);

        Assert.Equal(0, Assert.Single(ruling.Granted).Claimant);
    }

    private static ResourceRequest Wants(int claimant, double start, double end, double loss) =>
        new(new ClaimKey(claimant, 0), [ResourceNeed.Vehicles("f", start, end)], loss, Tenure.New);
}
