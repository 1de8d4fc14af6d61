using FreightMarket.Model.Network;
using FreightMarket.Roads.Paths;

namespace FreightMarket.Roads.Journeys;

/// <summary>Lays the sections' journeys on the roads.</summary>
internal static class TruckJourneys
{
    private const int ChainsListed = 10;

    /// <summary>The one section whose paths are listed leg by leg.</summary>
    private const string Retail = "retail";

    /// <summary>The run's network result, with the links of every journey and the trucks on every link.</summary>
    public static NetworkResult Add(Scenario scenario, RunResult result)
    {
        var network = IdleLinks.Restore(scenario.Travel, result.Network!);
        var geography = new NetworkGeography(scenario, network);
        var trucks = Array.ConvertAll(geography.Roads.Demands, _ => new double[geography.Roads.Links.Length]);
        var journeys = new List<RoadJourney>();
        var planned = PlannedJourneys.Of(scenario, geography, result).ToList();
        NetworkGeography RoadsOf(Journey journey) => (NetworkGeography)geography.For(journey.Profile);
        foreach (var alike in planned.GroupBy(RoadsOf))
        {
            alike.Key.FindPaths([.. alike.SelectMany(journey => journey.Legs)]);
        }

        foreach (var journey in planned)
        {
            Workers.Current.Cancellation.ThrowIfCancellationRequested();
            var choices = journey
                .Legs.Select(leg =>
                    RoadsOf(journey)
                        .Paths(leg.From, leg.To, journey.GoesByClock ? geography.DemandAt(leg.Departure) : 0)
                )
                .ToList();
            foreach (var (leg, paths) in journey.Legs.Zip(choices))
            {
                Count(trucks[0], paths, journey.Vehicles);
                var demand = geography.DemandAt(leg.Departure);
                if (demand > 0)
                {
                    Count(trucks[demand], paths, journey.Vehicles);
                }
            }

            journeys.Add(Describe(geography.Roads, journey, choices));
        }

        var periods = network.Periods.Select(
            (period, index) => period with { Links = WithTrucks(period, trucks[index + 1]) }
        );
        return network with { Links = WithTrucks(network, trucks[0]), Periods = [.. periods], Journeys = journeys };
    }

    /// <summary>The most probable ways to combine one path of each leg. Legs are chosen independently.</summary>
    public static IReadOnlyList<TripChain> Chains(IEnumerable<IReadOnlyList<RoadPath>> legs)
    {
        TripChain[] best = [new(1, [])];
        foreach (var paths in legs)
        {
            var longer = best.SelectMany(chain =>
                paths.Select(
                    (path, index) => new TripChain(chain.Probability * path.Probability, [.. chain.Paths, index])
                )
            );
            best = [.. longer.OrderByDescending(chain => chain.Probability).Take(ChainsListed)];
        }

        return best;
    }

    private static void Count(double[] trucks, IReadOnlyList<RoadPath> paths, int vehicles)
    {
        foreach (var path in paths)
        {
            foreach (var link in path.Links)
            {
                trucks[link] += vehicles * path.Probability;
            }
        }
    }

    private static RoadJourney Describe(RoadNetwork roads, Journey journey, List<IReadOnlyList<RoadPath>> choices)
    {
        var driven = new RoadJourney(
            journey.Section,
            journey.Operator,
            journey.Vehicles,
            [.. choices.SelectMany(MostProbable)]
        );
        if (journey.Section != Retail)
        {
            return driven;
        }

        var legs = journey.Legs.Zip(choices, (leg, paths) =>
            new RoadLeg(leg.From.Name, leg.To.Name, [.. paths.Select(Listed)])
        );
        return driven with { Legs = [.. legs], Chains = Chains(choices) };

        IEnumerable<string> MostProbable(IReadOnlyList<RoadPath> paths) => paths.Take(1).SelectMany(Ids);

        LegPath Listed(RoadPath path) =>
            new(path.Probability, path.Drive.Minutes, roads.LacksKm ? null : path.Drive.Km, [.. Ids(path)]);

        IEnumerable<string> Ids(RoadPath path) => path.Links.Select(link => roads.Links[link].Id);
    }

    private static LinkTraffic[] WithTrucks(Traffic traffic, double[] trucks) =>
        [
            .. traffic.Links.Select(
                (link, index) => link.Trucks == trucks[index] ? link : link with { Trucks = trucks[index] }
            ),
        ];
}
