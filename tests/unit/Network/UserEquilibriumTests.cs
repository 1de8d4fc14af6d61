using FreightMarket.Model.Network;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Network;
using FreightMarket.TestSupport.Network;
using static FreightMarket.TestSupport.Network.SmallRoads;
using static FreightMarket.UnitTests.Network.Assigned;

namespace FreightMarket.UnitTests.Network;

public class UserEquilibriumTests
{
    [Theory]
    [InlineData("Sioux Falls")]
    [InlineData("Anaheim")]
    [InlineData("Chicago Sketch")]
    public void ReachesThePublishedObjectiveAndFlows(string name)
    {
        var published = PublishedNetwork.All.Single(network => network.Name == name);
        var travel = published.Load();

        var network = Of(travel);

        Assert.InRange(network.Gap.Value, 0, 1e-10);
        Assert.Equal(published.Objective.Value, network.Objective.Value, 1e-10 * published.Objective.Value);

        // A flow is unique only where the link's cost rises with it.
        var flows = travel.Roads.Links.Zip(network.Links, PublishedNetwork.Volumes(published.File("flow")));
        Assert.All(flows.Where(link => link.First.IsCongestible), link =>
            Assert.Equal(link.Third, link.Second.Flow, 0.05)
        );
    }

    [Fact]
    public void BerlinConverges() => Assert.InRange(Of(PublishedNetwork.Berlin.Load()).Gap.Value, 0, 1e-10);

    [Fact]
    public void BraessNewLinkSlowsEveryone()
    {
        var with = PublishedNetwork.Braess.Load();
        var without = with with
        {
            Roads = with.Roads with { Links = [.. with.Roads.Links.Where(link => link.Id != "4")] },
        };

        AssertFlows(Of(with), 4, 2, 2, 2, 4);
        Assert.Equal(92, Of(with).VehicleMinutes.Value / 6, 1e-6);
        Assert.Equal(83, Of(without).VehicleMinutes.Value / 6, 1e-6);
    }

    [Fact]
    public void ParallelLinksShareTheTripsAtEqualTimes()
    {
        var network = Of(
            Travel([Link("a", "b", 10, 0.02), Link("a", "b", 15, 0.005), Link("a", "b", 30)], Trips("a", "b", 1000))
        );

        AssertFlows(network, 400, 600, 0);
        Assert.Equal(18, network.Links[0].Minutes, 1e-8);
    }

    [Fact]
    public void PowerZeroIsAConstantDelay()
    {
        var constant = Link("a", "b", 10, 1) with { VdfAlpha = 0.5, VdfBeta = 0 };

        AssertFlows(Of(Travel([constant, Link("a", "b", 5, 0.1)], Trips("a", "b", 300))), 200, 100);
    }

    [Fact]
    public void CyclesOfZeroTimeCarryNoFlow()
    {
        GmnsLink[] links =
        [
            Link("a", "b", 0),
            Link("b", "a", 0),
            Link("b", "b", 0),
            Link("a", "c", 4, 0.01),
            Link("b", "c", 4, 0.01),
        ];

        AssertFlows(Of(Travel(links, Trips("a", "c", 100))), 50, 0, 0, 50, 50);
    }

    [Fact]
    public void NoPathPassesACentroid()
    {
        var travel = Travel(
            [Link("a", "z", 1), Link("z", "b", 1), Link("a", "b", 9)],
            Trips("a", "b", 10),
            Trips("a", "z", 3),
            Trips("z", "b", 4)
        );
        GmnsNode[] nodes =
        [
            new() { NodeId = "a" },
            new() { NodeId = "b" },
            new() { NodeId = "z", NodeType = "centroid" },
        ];

        AssertFlows(Of(travel with { Gmns = travel.Gmns with { Nodes = nodes } }), 3, 4, 10);
    }

    [Fact]
    public void TollsAndLengthsCountByTheirFactors()
    {
        var travel = Travel(
            [Link("a", "b", 10, 0.01) with { Toll = 100 }, Link("a", "b", 10, 0.01, km: 11)],
            Trips("a", "b", 1000)
        );

        AssertFlows(Of(travel, "travel.tollFactor=0.03", "travel.distanceFactor=0.1"), 400, 600);
    }

    [Fact]
    public void TripsWithoutAPathAreReported()
    {
        var travel = Travel([Link("a", "b", 1)], Trips("a", "b", 5), Trips("b", "a", 7), Trips("a", "a", 9));

        Assert.Equal([new UnreachableTrips("b", "a", 7)], Of(travel).Unreachable);
        Assert.Contains(Read(new Scenario { Travel = travel }).Warnings, warning =>
            warning.Message.StartsWith("7 trips have no path")
        );
    }

    [Theory]
    [InlineData("equilibrium")]
    [InlineData("stochastic")]
    [InlineData("day-to-day")]
    public void NoTripsLeaveTheRoadsEmpty(string method)
    {
        var network = Of(Travel([Link("a", "b", 1, 1)]), $"travel.assignment.method={method}");

        AssertFlows(network, 0);
        Assert.True(network.Converged);
    }

    [Fact]
    public void StoppingEarlyIsSaid()
    {
        var network = Of(Example("travel.assignment.maxIterations=1").Travel).Periods[0];

        Assert.False(network.Converged);
        Assert.True(network.Gap > 1e-10);
    }

    [Fact]
    public void ExtraFlowsPushCarsAside()
    {
        var travel = Load(Travel([Link("a", "b", 10, 0.01), Link("a", "b", 10, 0.01)], Trips("a", "b", 1000))).Travel;
        var stopRule = AssignmentSolver.UsualStopRule(travel);
        var earlier = AssignmentSolver.Solve(travel, stopRule);
        double[] extraFlows = [200, 0];

        AssertFlows(AssignmentSolver.SolveAgain(travel, earlier, [extraFlows], stopRule), 400, 600);
    }

    [Theory]
    [InlineData("equilibrium")]
    [InlineData("stochastic")]
    public void ThreadsChangeNoByte(string method)
    {
        var travel = Example($"travel.assignment.method={method}").Travel;

        Assert.Equal(Model.Json.ToFile(Of(travel, threads: 1)), Model.Json.ToFile(Of(travel, threads: 3)));
    }

    [Fact]
    public void CancellationStopsIt() =>
        Assert.Throws<OperationCanceledException>(() =>
            AssignmentSolver.Solve(Example().Travel, StopRule.WhenDone(new CancellationToken(true)))
        );

    [Theory]
    [InlineData("Equilibrium", 1500)]
    [InlineData("Stochastic", 300)]
    public void RandomNetworksConverge(string method, int count)
    {
        var settings = new AssignmentSettings { Method = Enum.Parse<AssignmentMethod>(method) };
        var failed = Enumerable
            .Range(0, count)
            .Select(seed =>
                (
                    Seed: seed,
                    Network: Of(
                        new TravelSettings
                        {
                            Metric = TravelMetric.Network,
                            Assignment = settings,
                            Roads = RandomRoads(seed),
                        }
                    )
                )
            )
            .Where(trial => !trial.Network.Converged);

        Assert.Empty(
            failed.Select(trial => $"seed {trial.Seed}: gap {trial.Network.Gap:e1} after {trial.Network.Iterations}")
        );
    }

    /// <summary>
    /// With ties, loops, parallel links, zero times, odd powers, centroids and pairs that have no path.
    /// </summary>
    private static RoadNetwork RandomRoads(int seed)
    {
        var rng = new Rng(seed);
        var nodes = rng.Between(2, 25);
        RoadLink[] links =
        [
            .. Enumerable
                .Range(0, rng.Between(nodes, 5 * nodes))
                .Select(link => new RoadLink(
                    $"{link}",
                    rng.Next(nodes),
                    rng.Next(nodes),
                    1,
                    rng.Next(6),
                    rng.Between(50, 400),
                    rng.Pick([0, 0.15, 0.15, 1]),
                    rng.Pick([0, 0.5, 1, 4, 4, 6.5]),
                    0
                )),
        ];
        var trips = TripTable.Of(
            Enumerable.Range(0, 3 * nodes).Select(_ => (rng.Next(nodes), rng.Next(nodes), rng.Uniform(0, 100)))
        );
        return new RoadNetwork(
            [.. Enumerable.Range(0, nodes).Select(node => new RoadNode($"{node}", Through: rng.Chance(0.9)))],
            links
        )
        {
            Demands = [new RoadDemand(null, 1, trips, [])],
        };
    }
}
