using FreightMarket.Model.Network;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Network;

/// <summary>
/// Verifies a result's network part: first that it is one of this network at all, then its traffic, then the trucks.
/// </summary>
internal static class NetworkCheck
{
    /// <summary>Beyond any flow or factor that valid input can lead to, and far from overflow.</summary>
    private const double Absurd = 1e30;

    public static void Check(Scenario scenario, RunResult result, Verdict verdict)
    {
        var roads = scenario.Travel.Roads!;
        if (result.Network is not { } network)
        {
            verdict.Break("network.missing", "the scenario travels on a network, but the result has no link flows");
            return;
        }

        if (FindMisfit(scenario, network) is { } misfit)
        {
            verdict.Break(misfit.Rule, misfit.Message);
            return;
        }

        var calibrated = roads.With(network.Calibration);
        foreach (var (demand, traffic) in network.AllTraffic.Index())
        {
            var trips = network.TripsOf(roads, demand);
            new TrafficCheck(scenario.Travel, calibrated, roads.Demands[demand], trips, verdict).Check(traffic);
        }
    }

    /// <summary>
    /// Lays the journeys on the roads again. The sections' results must have passed their own checks.
    /// </summary>
    public static void CheckJourneys(Scenario scenario, RunResult result, Verdict verdict)
    {
        var given = result.Network!;
        var actual = TruckJourneys.Add(scenario, result);
        var links = given.AllTraffic.Zip(actual.AllTraffic).SelectMany(pair => pair.First.Links.Zip(pair.Second.Links));
        var miscounted = links.Where(pair => !IsNear(pair.First.Trucks ?? pair.Second.Trucks, pair.Second.Trucks));
        foreach (var (link, counted) in miscounted.Take(1))
        {
            verdict.Break(
                "network.trucks",
                $"link {link.Id} is given {link.Trucks:G10} trucks, but the journeys put {counted.Trucks:G10} on it"
            );
        }

        if (given.Journeys is not { } journeys)
        {
            return;
        }

        if (journeys.Count != actual.Journeys!.Count)
        {
            verdict.Break(
                "network.journeys",
                $"{journeys.Count} journeys are listed, but the sections drive {actual.Journeys.Count}"
            );
            return;
        }

        var wrong = Enumerable
            .Range(0, journeys.Count)
            .FirstOrDefault(at => !IsSame(journeys[at], actual.Journeys[at]), -1);
        if (wrong >= 0)
        {
            verdict.Break(
                "network.journeys",
                $"journey {wrong + 1}, of {journeys[wrong].Operator}, does not list the paths that it drives"
            );
        }
    }

    /// <summary>
    /// The first sign that the result is not one of this network, which would make other checks meaningless.
    /// </summary>
    private static Violation? FindMisfit(Scenario scenario, NetworkResult network)
    {
        var travel = scenario.Travel;
        var roads = scenario.Travel.Roads!;
        var periods = network.AllTraffic.Select(traffic => traffic.Period);
        if (!periods.SequenceEqual(roads.Demands.Select(demand => demand.Period)))
        {
            return new("network.periods", "the result's periods are not those of the scenario");
        }

        var isLogit = travel.Assignment is { Method: not AssignmentMethod.Equilibrium };
        var ends = roads.Links.Select(road => (road.Id, roads.Nodes[road.From].Id, roads.Nodes[road.To].Id));
        foreach (var (demand, traffic) in network.AllTraffic.Index())
        {
            if (
                traffic.IdleLinks != 0
                || !traffic.Links.Select(link => (link.Id, link.From, link.To)).SequenceEqual(ends)
            )
            {
                return new("network.links", $"expected the network's {roads.Links.Length} links, in their order");
            }

            var broken = traffic.Links.FirstOrDefault(link =>
                !IsSane(link.Flow) || !IsSane(link.ExtraFlow) || (isLogit && !IsSane(link.EquilibriumFlow))
            );
            if (broken is not null)
            {
                return new("network.links", $"link {broken.Id} has a flow that is missing, negative or absurd");
            }

            var barred = roads.Links.Zip(traffic.Links, (road, link) => (road.Access, Link: link));
            if (barred.FirstOrDefault(row => row is { Access: LinkAccess.TrucksOnly, Link.Flow: > 0 }).Link is { } used)
            {
                return new("network.access", $"link {used.Id} is for trucks only, but carries cars");
            }

            if (scenario.City is null && traffic.Links.Any(link => link.ExtraFlow > 0))
            {
                return new(
                    "network.extra-flow",
                    "links have extra flow, but only a city section puts trucks on the network"
                );
            }

            if (traffic.DemandFactors is { } factors && !MayHaveFactors(demand, factors))
            {
                return new(
                    "network.calibration",
                    "expected demand factors only under calibration, and one of 0 or more for each pair"
                );
            }
        }

        if (network.Calibration is { } calibration && !MayHaveCalibration(calibration))
        {
            return new(
                "network.calibration",
                "expected factors of B and the power only under calibration, and above 0"
            );
        }

        return null;

        bool MayHaveFactors(int demand, IReadOnlyList<double> factors) =>
            MayCalibrate(travel, roads.Demands[demand])
            && factors.Count == roads.TripsOf(demand).Count
            && factors.All(factor => IsSane(factor));

        bool MayHaveCalibration(Calibration found) =>
            roads.Demands.Any(demand => MayCalibrate(travel, demand))
            && found is { BFactor: > 0 and < Absurd, PowerFactor: > 0 and < Absurd };
    }

    private static bool MayCalibrate(TravelSettings travel, RoadDemand demand) =>
        travel.Monitoring == Monitoring.Calibrate && demand.Observations.Length > 0;

    private static bool IsSane(double? value) => value is >= 0 and < Absurd;

    private static bool IsNear(double? given, double? actual) =>
        given - actual is { } error && Math.Abs(error) <= 1e-9 * (1 + actual);

    private static bool IsSame(RoadJourney given, RoadJourney actual) =>
        (given.Section, given.Operator, given.Vehicles) == (actual.Section, actual.Operator, actual.Vehicles)
        && given.Links?.SequenceEqual(actual.Links) != false
        && AreSame(given.Legs, actual.Legs, (leg, real) =>
            (leg.From, leg.To) == (real.From, real.To) && AreSame(leg.Paths, real.Paths, IsSame)
        )
        && AreSame(given.Chains, actual.Chains, (chain, real) =>
            IsNear(chain.Probability, real.Probability) && chain.Paths?.SequenceEqual(real.Paths) != false
        );

    private static bool IsSame(LegPath given, LegPath actual) =>
        IsNear(given.Probability, actual.Probability)
        && IsNear(given.Minutes, actual.Minutes)
        && (IsNear(given.Km, actual.Km) || (given.Km ?? actual.Km) is null)
        && given.Links?.SequenceEqual(actual.Links) != false;

    // What a result leaves out is not wrong.
    private static bool AreSame<T>(IReadOnlyList<T>? given, IReadOnlyList<T>? actual, Func<T, T, bool> isSame) =>
        given is null || (given.Count == actual?.Count && given.Zip(actual, isSame).All(same => same));
}
