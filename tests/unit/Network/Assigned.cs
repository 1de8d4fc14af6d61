using FreightMarket.Checking;
using FreightMarket.Input;
using FreightMarket.Model.Network;
using FreightMarket.Solvers.Network;
using FreightMarket.TestSupport.Network;

namespace FreightMarket.UnitTests.Network;

/// <summary>Assignments that have passed the check, which recomputes them with code of its own.</summary>
internal static class Assigned
{
    public static Scenario Example(params string[] overrides) =>
        ScenarioReader.Read(Repository.File("examples/network.json"), overrides).Scenario;

    public static NetworkResult Of(TravelSettings travel, params string[] overrides) =>
        Of(travel.Roads is null ? SmallRoads.Load(travel, overrides).Travel : travel, threads: 1);

    public static NetworkResult Of(TravelSettings loaded, int threads)
    {
        var network = AssignmentSolver.Solve(loaded, AssignmentSolver.UsualStopRule(loaded), threads);
        Assert.Empty(Checker.Check(new Scenario { Travel = loaded }, new RunResult { Network = network }).Violations);
        return network;
    }

    public static void AssertFlows(Traffic traffic, params double[] expected) =>
        Assert.Equal(expected, traffic.Links.Select(link => link.Flow), (first, second) =>
            Math.Abs(first - second) <= 1e-5 * (1 + first)
        );
}
