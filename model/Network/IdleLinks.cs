namespace FreightMarket.Model.Network;

/// <summary>
/// Leaves out of a large network's result the links that nothing drives on, and puts them back for whoever needs all.
/// </summary>
internal static class IdleLinks
{
    /// <summary>The result of a network up to this size lists every link.</summary>
    public const int MostListed = 5_000;

    public static NetworkResult Omit(RoadNetwork roads, NetworkResult network)
    {
        return roads.Links.Length > MostListed ? ForEachDemand(network, Shorten) : network;

        Traffic Shorten(Traffic traffic)
        {
            LinkTraffic[] used = [.. Listed(roads, traffic).Where(IsUsed).Select(row => row.Link)];
            return traffic with { Links = used, IdleLinks = roads.Links.Length - used.Length };
        }
    }

    public static NetworkResult Restore(TravelSettings travel, NetworkResult network) =>
        ForEachDemand(network, traffic => Restore(travel, network, traffic));

    /// <summary>For looking up the observed links by their positions.</summary>
    public static NetworkResult RestoreIfObserved(TravelSettings travel, NetworkResult network) =>
        travel.Roads!.Demands.Any(demand => demand.Observations.Length > 0) ? Restore(travel, network) : network;

    /// <summary>A list that does not fit the network stays as it is, for the checker to refuse.</summary>
    private static Traffic Restore(TravelSettings travel, NetworkResult network, Traffic traffic)
    {
        var roads = travel.Roads!;
        if (traffic.IdleLinks == 0 || traffic.IdleLinks != roads.Links.Length - traffic.Links.Count)
        {
            return traffic;
        }

        var isLogit = travel.Assignment is { Method: not AssignmentMethod.Equilibrium };
        var links = new List<LinkTraffic>(roads.Links.Length);
        var next = 0;
        foreach (var road in roads.Links)
        {
            var isListed = next < traffic.Links.Count && traffic.Links[next].Id == road.Id;
            links.Add(isListed ? traffic.Links[next++] : Idle(road));
        }

        return next == traffic.Links.Count ? traffic with { Links = links, IdleLinks = 0 } : traffic;

        LinkTraffic Idle(RoadLink road) =>
            new(road.Id, roads.Nodes[road.From].Id, roads.Nodes[road.To].Id, 0, road.MinutesAt(0))
            {
                EquilibriumFlow = isLogit ? 0 : null,
                Trucks = network.Journeys is null ? null : 0,
            };
    }

    /// <summary>The links that a checked result lists, each with its road.</summary>
    public static IEnumerable<(RoadLink Road, LinkTraffic Link)> Listed(RoadNetwork roads, Traffic traffic) =>
        Positions(roads, traffic).Select(row => (roads.Links[row.Index], row.Link));

    /// <summary>The same, each with its position in the network.</summary>
    public static IEnumerable<(int Index, LinkTraffic Link)> Positions(RoadNetwork roads, Traffic traffic)
    {
        var next = 0;
        for (var index = 0; index < roads.Links.Length && next < traffic.Links.Count; index++)
        {
            if (traffic.Links[next].Id == roads.Links[index].Id)
            {
                yield return (index, traffic.Links[next++]);
            }
        }
    }

    private static bool IsUsed((RoadLink Road, LinkTraffic Link) row) =>
        row.Link is not { Flow: 0, ExtraFlow: 0, EquilibriumFlow: null or 0, Trucks: null or 0 }
        || row.Link.Minutes != row.Road.MinutesAt(0);

    private static NetworkResult ForEachDemand(NetworkResult network, Func<Traffic, Traffic> change) =>
        (NetworkResult)change(network) with
        {
            Periods = [.. network.Periods.Select(change)],
        };
}
