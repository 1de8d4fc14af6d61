using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>A point at which drives start and end. One that is a node of the map has its id as a name.</summary>
internal sealed record MapSite(Point Position, string? Name = null);

/// <summary>Makes one network of a map as each vehicle drives it, with a node for every site.</summary>
internal sealed class StreetNetworkBuilder
{
    private readonly IReadOnlyList<StreetMap> _maps;
    private readonly MapSite[] _sites;
    private readonly SiteSnapper[] _snappers;

    /// <summary>For each map, where each site lies.</summary>
    private readonly (StreetSpot Spot, string? Doubt)[][] _spots;

    /// <param name="maps">One for each layer. Their graphs are changed.</param>
    public StreetNetworkBuilder(IReadOnlyList<StreetMap> maps, IEnumerable<MapSite> sites)
    {
        _maps = maps;
        _sites = [.. sites.Distinct().OrderBy(site => site.Name is not null)];
        _snappers = [.. maps.Select(map => new SiteSnapper(map))];
        _spots = Array.ConvertAll(_snappers, snapper =>
            Workers.Current.Map(_sites.Length, site => snapper.Snap(_sites[site].Position))
        );
    }

    /// <summary>The streets of the first layer, which carries the cars.</summary>
    public StreetFinder Finder => _snappers[0].Finder;

    /// <summary>Whether other vehicles must know which links of the first layer they share.</summary>
    public bool HasTraffic { get; init; }

    /// <summary>Whether each link must know its class of road.</summary>
    public bool KeepsClasses { get; init; }

    /// <summary>What is doubtful about where the vehicles stop for each site.</summary>
    public ILookup<MapSite, string> Doubts() =>
        _spots
            .SelectMany(spots => _sites.Zip(spots, (site, spot) => (Site: site, spot.Doubt)))
            .Where(row => row.Doubt is not null)
            .Distinct()
            .ToLookup(row => row.Site, row => row.Doubt!);

    /// <summary>The network, the node of each site, and the node of each entry of the cars.</summary>
    public (RoadNetwork Roads, Dictionary<MapSite, int> Sites, int[] Entries) Build(
        IReadOnlyList<(StreetSpot Spot, string Name)> entries
    )
    {
        var graph = _maps[0].Graph;
        var nodes = Place(0, entries);
        var shared = HasTraffic && _maps.Count > 1 ? new SharedRoads(graph.Links) : null;
        foreach (var (layer, map) in _maps.Index().Skip(1))
        {
            var meetings = Place(layer, []).Zip(nodes).ToDictionary();
            if (shared is not null && !map.Vehicle.IsBicycle)
            {
                map.Graph.Links = map.Graph.Links.ConvertAll(link => link with { Shares = shared.Along(link) });
            }

            graph.Add(map.Graph, layer, meetings);
        }

        var (roads, numbers) = graph.ToRoads(KeepsClasses);
        nodes = Array.ConvertAll(nodes, node => numbers[node]);
        var placed = _sites.Zip(nodes).Where(site => site.First.Name is null);
        roads = roads with
        {
            Sites = [.. placed.Select(site => new PlacedSite(site.First.Position, site.Second))],
            Layers = _maps.Count > 1 ? [.. _maps.Select(map => map.Vehicle)] : null,
        };
        return (roads, _sites.Zip(nodes).ToDictionary(), nodes[_sites.Length..]);
    }

    /// <summary>The nodes of the sites and then of the entries, in one map's graph.</summary>
    private int[] Place(int layer, IReadOnlyList<(StreetSpot Spot, string Name)> entries)
    {
        StreetSpot[] spots = [.. _spots[layer].Select(site => site.Spot)];
        var placer = new SitePlacer(_maps[layer], spots.Concat(entries.Select(entry => entry.Spot)));

        // Layers meet at the sites, so there each site needs a node of its own, which no path passes.
        Func<StreetSpot, string?, int> nodeAt = _maps.Count > 1 ? placer.OwnNodeAt : placer.NodeAt;
        int[] nodes =
        [
            .. spots.Zip(_sites, (spot, site) => nodeAt(spot, site.Name)),
            .. entries.Select(entry => placer.OwnNodeAt(entry.Spot, entry.Name)),
        ];
        placer.CloseShortCuts();
        _maps[layer].AddDelays();
        return nodes;
    }
}
