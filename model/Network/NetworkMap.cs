using FreightMarket.Model.Travel;

namespace FreightMarket.Model.Network;

/// <summary>Lists a network's links for drawing.</summary>
internal static class NetworkMap
{
    /// <summary>
    /// The listed links whose nodes have positions, under the traffic of a result or of one of its periods. The
    /// positions are those of <see cref="Site.Globe"/> if the network is <see cref="RoadNetwork.OnGlobe"/>, and
    /// otherwise those of <see cref="Site.Plane"/>.
    /// </summary>
    public static IEnumerable<MapLink> Links(RoadNetwork roads, Traffic traffic)
    {
        foreach (var (road, link) in IdleLinks.Listed(roads, traffic))
        {
            if ((roads.Nodes[road.From].Position, roads.Nodes[road.To].Position) is ({ } from, { } to))
            {
                var capacity = road.Capacity > 0 ? road.Capacity : (double?)null;
                yield return new MapLink(
                    road.Id,
                    from,
                    to,
                    link.Flow + link.ExtraFlow,
                    capacity,
                    link.Minutes,
                    road.MinutesAt(0),
                    link.Trucks ?? 0
                );
            }
        }
    }
}
