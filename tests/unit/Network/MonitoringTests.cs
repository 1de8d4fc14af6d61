using FreightMarket.Input;
using FreightMarket.Model.Network;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Network;
using FreightMarket.TestSupport.Network;
using static FreightMarket.TestSupport.Network.SmallRoads;
using static FreightMarket.UnitTests.Network.Assigned;

namespace FreightMarket.UnitTests.Network;

public class MonitoringTests
{
    private static readonly TravelSettings Road = Travel(
        [Link("a", "b", 10, 0.01), Link("b", "c", 5, 0.01)],
        Trips("a", "c", 100)
    );

    [Fact]
    public void ObservationsOverrideTheTimes()
    {
        Observation[] seen =
        [
            new() { Link = "1", Minutes = 19 },
            new() { Link = "1", Minutes = 21 },
            new()
            {
                From = "b",
                To = "c",
                Flow = 300,
            },
        ];

        var network = Of(Road with { Observations = seen });

        Assert.Equal([20, 8], network.Links.Select(link => link.Minutes));
        Assert.Equal(200, network.FitBefore.FlowRmse);
        Assert.Equal(Math.Sqrt(200), network.FitBefore.MeanGeh.Value, 1e-9);
        Assert.Equal((9.0, 0.0), (network.FitBefore.MinutesRmse.Value, network.FitAfter.MinutesRmse.Value));
    }

    [Fact]
    public void ACountScalesTheTripsThatPassIt()
    {
        var network = Of(
            Road with
            {
                Observations = [new() { Link = "1", Flow = 180 }],
                Monitoring = Monitoring.Calibrate,
            }
        );

        Assert.InRange(network.Links[1].Flow, 170, 180);
        Assert.True(network.FitBefore.MeanGeh > 5 && network.FitAfter.MeanGeh < 1);
        Assert.Equal((0, 1), (network.FitBefore.ShareGehUnder5, network.FitAfter.ShareGehUnder5));
    }

    [Fact]
    public void APeriodIsCalibratedByItsOwnCounts()
    {
        var network = Of(
            Road with
            {
                Periods =
                [
                    new()
                    {
                        Id = "peak",
                        From = 420,
                        To = 540,
                        Scale = 3,
                    },
                ],
                Observations =
                [
                    new()
                    {
                        Link = "1",
                        Flow = 500,
                        Period = "peak",
                    },
                ],
                Monitoring = Monitoring.Calibrate,
            }
        );

        AssertFlows(network, 100, 100);
        Assert.InRange(network.Periods[0].Links[1].Flow, 490, 500);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e12, 1e12)]
    [InlineData(1e9, 0)]
    [InlineData(0, 1e9)]
    public void ObservationsThatNoModelMeetsStillGiveAnEquilibrium(double flow, double minutes) =>
        Assert.True(
            Of(
                Road with
                {
                    Observations =
                    [
                        new()
                        {
                            Link = "1",
                            Flow = flow,
                            Minutes = minutes,
                        },
                    ],
                    Monitoring = Monitoring.Calibrate,
                }
            ).Converged
        );

    // Which links are seen decides how much can be known of the others, so single draws scatter around the mean.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ReverseAssignmentHalvesTheErrorOnUnseenLinksOfSiouxFalls(bool withTimes)
    {
        var travel = PublishedNetwork.SiouxFalls.Load();
        var left = Enumerable
            .Range(1, 5)
            .Select(seed => DisturbedNetwork.Of(travel, Of(travel).Links, seed, withTimes))
            .Select(trial =>
            {
                var before = Of(trial.Travel);
                var after = Of(trial.Travel with { Monitoring = Monitoring.Calibrate });
                Assert.InRange(after.FitAfter.FlowRmse.Value, 0, after.FitBefore.FlowRmse.Value / 4);
                return trial.UnseenError(after) / trial.UnseenError(before);
            })
            .ToList();

        Assert.InRange(left.Average(), 0, 0.5);
        Assert.All(left, share => Assert.InRange(share, 0, 2.0 / 3));
    }

    [Fact]
    public void SensitivityMatchesASmallRealChange()
    {
        var roads = Example().Travel.Roads;
        var problem = new AssignmentProblem(roads, roads.TripsOf(1));
        var rng = new Rng(1);
        double[] changes = [.. problem.Trips.Trips.Select(_ => rng.Uniform(-0.1, 0.1))];
        var changed = problem with
        {
            Trips = problem.Trips with { Trips = Vectors.Add([.. problem.Trips.Trips], 1, changes) },
        };
        var before = Solve(problem);
        var after = Solve(changed);
        var sensitivity = new Sensitivity(problem, before, CancellationToken.None);

        var predicted = sensitivity.FlowChanges(changes, new double[roads.Links.Length]);

        Assert.Equal(Vectors.Add([.. after.Loads.Flows], -1, before.Loads.Flows), predicted, (real, guess) =>
            Math.Abs(real - guess) < 0.005
        );
        Assert.Equal(
            Vectors.Dot(predicted, predicted),
            Vectors.Dot(sensitivity.Gradients(predicted).ByTrips, changes),
            1e-4
        );

        static UserEquilibrium Solve(AssignmentProblem problem) =>
            new UserEquilibrium(problem, new Workers()).Solve(1e-13, StopRule.AfterWork(100));
    }

    [Theory]
    [InlineData("link=9", "no link has the id '9'")]
    [InlineData("period=night", "no period has the id 'night'")]
    [InlineData("flow=-1", "expected a number of 0 or more")]
    public void ABadObservationIsNamed(string change, string message)
    {
        var travel = Road with { Observations = [new() { Link = "1", Flow = 1 }] };

        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Load(travel, $"travel.observations.0.{change}")).Message
        );
    }
}
