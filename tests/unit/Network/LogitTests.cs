using FreightMarket.Model.Network;
using FreightMarket.TestSupport.Network;
using static FreightMarket.TestSupport.Network.SmallRoads;
using static FreightMarket.UnitTests.Network.Assigned;

namespace FreightMarket.UnitTests.Network;

public class LogitTests
{
    private const string Stochastic = "travel.assignment.method=stochastic";
    private const string DayToDay = "travel.assignment.method=day-to-day";
    private const string Tight = "travel.assignment.gap=1e-9";

    private static readonly TravelSettings TwoRoutes = Travel(
        [Link("a", "b", 10, 0.02), Link("a", "c", 14, 0.005), Link("c", "b", 1)],
        Trips("a", "b", 1000)
    );

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(50)]
    public void TwoFreeRoutesMatchTheClosedForm(double dispersion)
    {
        var travel = Travel([Link("a", "b", 10), Link("a", "c", 11), Link("c", "b", 1)], Trips("a", "b", 1000));
        var first = 1000 / (1 + Math.Exp(-2 / dispersion));

        AssertFlows(
            Of(travel, Stochastic, Tight, $"travel.assignment.dispersion={dispersion}"),
            first,
            1000 - first,
            1000 - first
        );
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(2)]
    [InlineData(50)]
    public void TwoCongestedRoutesMeetTheLogitAtTheirOwnTimes(double dispersion)
    {
        var first = Of(TwoRoutes, Stochastic, Tight, $"travel.assignment.dispersion={dispersion}").Links[0].Flow;

        var saved = 15 + (0.005 * (1000 - first)) - (10 + (0.02 * first));
        Assert.Equal(1000 / (1 + Math.Exp(-saved / dispersion)), first, 1e-5);
    }

    [Fact]
    public void NearsUserEquilibriumAsTheDispersionFalls() =>
        AssertNears(Example("travel.periods.morning.scale=1").Travel);

    [Fact]
    public void NearsUserEquilibriumOnSiouxFalls() => AssertNears(PublishedNetwork.SiouxFalls.Load());

    [Fact]
    public void DayToDaySettlesAtTheStochasticEquilibrium()
    {
        var network = Of(TwoRoutes, DayToDay);

        Assert.True(network.Converged);
        Assert.Equal(100, network.Days.Count);
        AssertFlows(network, [.. Of(TwoRoutes, Stochastic, Tight).Links.Select(link => link.Flow)]);
    }

    [Fact]
    public void DriversWhoAllFollowYesterdaySwingForEver()
    {
        var network = Of(TwoRoutes, DayToDay, "travel.assignment.learningRate=1", "travel.assignment.switchingShare=1");

        Assert.False(network.Converged);
        Assert.True(network.Days[^1].Change > 0.5);
    }

    private static void AssertNears(TravelSettings travel)
    {
        var equilibrium = Of(travel).Links;
        double[] distances =
        [
            .. new[] { 5, 1, 0.2, 0.02 }.Select(dispersion =>
            {
                var network = Of(
                    travel with
                    {
                        Assignment = new() { Method = AssignmentMethod.Stochastic, Dispersion = dispersion },
                    }
                );
                Assert.True(network.Converged, $"gap {network.Gap} at dispersion {dispersion}");
                return network.Links.Zip(equilibrium, (link, other) => Math.Abs(link.Flow - other.Flow)).Sum()
                    / equilibrium.Sum(link => link.Flow);
            }),
        ];

        Assert.Equal(distances.OrderDescending(), distances);
        Assert.InRange(distances[^1], 0, distances[0] / 10);
    }
}
