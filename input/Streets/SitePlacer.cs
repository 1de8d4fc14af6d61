namespace FreightMarket.Input.Streets;

/// <summary>
/// Gives each site a node, by cutting the links of its street. A vehicle may leave a site in either direction of a
/// two-way street, but passing a site must open no new way: so near a turn restriction, and off the through roads, the
/// site is a node beside the street that no path passes.
/// </summary>
internal sealed class SitePlacer
{
    private readonly StreetGraph _graph;
    private readonly HashSet<int> _core;
    private readonly ILookup<Street, StreetLink> _links;
    private readonly ILookup<int?, int> _junctions;
    private readonly Dictionary<StreetSpot, List<int>> _cuts = [];
    private readonly Dictionary<(int, string?), int> _shared = [];
    private readonly List<int> _sites = [];

    /// <summary>Changes the map's graph.</summary>
    public SitePlacer(StreetMap map, IEnumerable<StreetSpot> spots)
    {
        _graph = map.Graph;
        _core = [.. map.Core];
        var byStreet = spots.Distinct().ToLookup(spot => spot.Street);
        _links = _graph.Links.Where(HasSite).ToLookup(link => link.Arc!.Value.Street);
        _junctions = Enumerable
            .Range(0, _graph.Nodes.Count)
            .Where(node => _graph.Nodes[node].SplitJunction is not null)
            .ToLookup(node => _graph.Nodes[node].SplitJunction);
        _graph.Links.RemoveAll(HasSite);
        foreach (var links in _links)
        {
            var inside = byStreet[links.Key].Where(spot => spot.Km > 0 && spot.Km < spot.Street.Km);
            Cut([.. links], [.. inside.OrderBy(spot => spot.Km)]);
        }

        bool HasSite(StreetLink link) => link.Arc is { } arc && byStreet.Contains(arc.Street);
    }

    /// <summary>
    /// The node of a site at one of the spots. With a name, it is a node of that name. Sites at one spot share theirs.
    /// </summary>
    public int NodeAt(StreetSpot spot, string? name = null)
    {
        var nodes = NodesAt(spot);
        if (nodes is [var only] && _core.Contains(only) && name is null)
        {
            return only;
        }

        return _shared.TryGetValue((nodes[0], name), out var site)
            ? site
            : _shared[(nodes[0], name)] = OwnNodeAt(spot, name);
    }

    /// <summary>A new node for one site alone, beside one of the spots.</summary>
    public int OwnNodeAt(StreetSpot spot, string? name)
    {
        var site = _graph.Add(new StreetNode(name ?? "site", spot.Position) { IsSite = true });
        _sites.Add(site);
        _graph.Links.AddRange(NodesAt(spot).SelectMany(node => new StreetLink[] { new(node, site), new(site, node) }));
        return site;
    }

    /// <summary>
    /// Closes the roads off the core to through traffic, and drops those that lead to no site. Each of their nodes gets
    /// a twin: a vehicle that comes from the core drives among the twins, from which links lead only to sites.
    /// </summary>
    public void CloseShortCuts()
    {
        var twins = new Dictionary<int, int>();
        var links = new List<StreetLink>();
        foreach (var link in _graph.Links)
        {
            var isFromCore = _core.Contains(link.From);
            var isToCore = _core.Contains(link.To);
            if (!isFromCore || (isToCore && !link.IsAccessOnly))
            {
                links.Add(link);
            }

            if (!isToCore && !_graph.Nodes[link.From].IsSite)
            {
                links.Add(link with { From = Twin(link.From), To = Twin(link.To) });
            }
        }

        int[] ends = [.. _core, .. _sites];
        var isReached = new Connectivity(_graph.Nodes.Count, links).From(ends);
        var leadsOn = new Connectivity(_graph.Nodes.Count, links, reverse: true).From(ends);
        _graph.Links = links.FindAll(link => isReached[link.From] && leadsOn[link.To]);

        int Twin(int node)
        {
            if (_core.Contains(node) || _graph.Nodes[node].IsSite)
            {
                return node;
            }

            return twins.TryGetValue(node, out var twin) ? twin : twins[node] = _graph.Add(_graph.Nodes[node]);
        }
    }

    private void Cut(StreetLink[] links, StreetSpot[] spots)
    {
        var mayTurnAnywhere = links.All(link => IsOnCore(link) && !IsSplit(link.From) && !IsSplit(link.To));
        foreach (var link in links)
        {
            var rest = link;
            foreach (var spot in link.Arc!.Value.IsBackward ? Enumerable.Reverse(spots) : spots)
            {
                _cuts.TryAdd(spot, []);
                if (_cuts[spot].Count == 0 || !mayTurnAnywhere)
                {
                    _cuts[spot].Add(_graph.Add(new StreetNode($"w{spot.Street.Way}", spot.Position)));
                }

                var node = _cuts[spot][^1];
                if (IsOnCore(link))
                {
                    _core.Add(node);
                }

                _graph.Links.Add(rest with { To = node, ToKm = spot.Km });
                rest = rest with { From = node, FromKm = spot.Km };
            }

            _graph.Links.Add(rest);
        }
    }

    private List<int> NodesAt(StreetSpot spot) => _cuts.GetValueOrDefault(spot) ?? JunctionNodes(spot);

    private List<int> JunctionNodes(StreetSpot spot)
    {
        var link = _links[spot.Street].First();
        var node = link.FromKm == spot.Km ? link.From : link.To;
        return IsSplit(node) ? [.. _junctions[_graph.Nodes[node].SplitJunction]] : [node];
    }

    private bool IsSplit(int node) => _graph.Nodes[node].SplitJunction is not null;

    private bool IsOnCore(StreetLink link) =>
        !link.IsAccessOnly && _core.Contains(link.From) && _core.Contains(link.To);
}
