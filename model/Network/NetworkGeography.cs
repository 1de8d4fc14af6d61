using FreightMarket.Model.Travel;

namespace FreightMarket.Model.Network;

/// <summary>Drives along the roads, between the nodes that sites sit on. It is safe for several threads.</summary>
internal sealed class NetworkGeography : Geography
{
    private readonly Scenario _scenario;
    private readonly DemandSchedule _schedule;
    private readonly Dictionary<string, int> _nodes;
    private readonly Lazy<NodeFinder> _finder;
    private readonly Lazy<double> _farKm;
    private readonly Lazy<double[]> _charges;
    private readonly Lazy<PathChooser>[] _choosers;

    private NetworkGeography(Scenario scenario, NetworkResult? result)
        : base(scenario)
    {
        _scenario = scenario;
        Roads = scenario.Travel.Roads ?? RoadNetwork.Empty;
        _schedule = new DemandSchedule(Roads.Demands.Length > 1 ? scenario.Travel.Periods! : []);
        _nodes = Roads.Nodes.Index().ToDictionary(node => node.Item.Id, node => node.Index);
        _finder = new(() => new NodeFinder(Roads));
        _farKm = new(() => Math.Max(1, Numbers.Median(Roads.Links.Select(link => link.Km)) ?? 0));
        _charges = new(LinkCharges);
        _choosers =
        [
            .. Roads.Demands.Select(
                (_, demand) => new Lazy<PathChooser>(() => Chooser(result?.AllTraffic.ElementAtOrDefault(demand)))
            ),
        ];
    }

    public RoadNetwork Roads { get; }

    public NodeFinder NodeFinder => _finder.Value;

    /// <summary>A site farther than this from its nearest node is probably a mistake.</summary>
    public double FarKm => _farKm.Value;

    public bool HasNode(string id) => _nodes.ContainsKey(id);

    public static new NetworkGeography Of(Scenario scenario, NetworkResult? network) => new(scenario, network);

    /// <summary>The drive outside the periods.</summary>
    public override Drive Between(Site from, Site to) => Between(from, to, 0);

    public override double MinutesAt(Site from, Site to, double departure)
    {
        if (_choosers.Length == 1)
        {
            return Between(from, to).Minutes;
        }

        double[] minutes =
        [
            .. _schedule.Starts.Select((_, interval) => Between(from, to, _schedule.DemandOf(interval)).Minutes),
        ];
        return TravelPeriods.Cross(_schedule.Starts, minutes, departure);
    }

    /// <summary>The position in <see cref="RoadNetwork.Demands"/> of the demand that holds at this time.</summary>
    public int DemandAt(double? time) => _schedule.DemandAt(time);

    /// <summary>The paths of a drive under one demand, the most probable first; none if it cannot be made.</summary>
    public IReadOnlyList<RoadPath> Paths(Site from, Site to, int demand = 0) =>
        from.Index < 0 || to.Index < 0 ? [] : _choosers[demand].Value.Paths(from.Index, to.Index);

    public override TravelTable Slice(IReadOnlyList<Site> sites)
    {
        var table = Tabulate(sites, site => site.Index, out var distinct);
        if (_choosers.Length == 1)
        {
            return table;
        }

        var intervals = _schedule.Starts.Length;
        var minutes = new double[distinct.Count * distinct.Count * intervals];
        for (var index = 0; index < minutes.Length; index++)
        {
            var (cell, interval) = Math.DivRem(index, intervals);
            var from = distinct[cell / distinct.Count];
            var to = distinct[cell % distinct.Count];
            minutes[index] = Between(from, to, _schedule.DemandOf(interval)).Minutes;
        }

        return table with
        {
            Matrix = table.Matrix! with { Periods = new TravelPeriods(_schedule.Starts, minutes) },
        };
    }

    protected override Site Resolve(Located row)
    {
        if (row.Node is null)
        {
            return base.Resolve(row) with
            {
                Index = OwnPosition(row) is { } position ? _finder.Value.Nearest(position).Node : -1,
            };
        }

        return _nodes.TryGetValue(row.Node, out var node) ? OnNode(base.Resolve(row), node) : base.Resolve(row);
    }

    private Site OnNode(Site site, int node) =>
        Roads.Nodes[node].Position switch
        {
            null => site with { Index = node },
            var position when Roads.OnGlobe => site with { Index = node, Globe = position },
            var position => site with { Index = node, Plane = position },
        };

    public Point? OwnPosition(Located row) => Roads.OnGlobe ? base.Resolve(row).Globe : base.Resolve(row).Plane;

    private Drive Between(Site from, Site to, int demand)
    {
        if (from.Index < 0 || to.Index < 0)
        {
            return Drive.Impossible;
        }

        return from.Index == to.Index ? default : _choosers[demand].Value.Expected(from.Index, to.Index);
    }

    private PathChooser Chooser(Traffic? traffic)
    {
        // Dijkstra's method needs costs of 0 or more, whatever a forged result says.
        var given =
            traffic?.Links.Count == Roads.Links.Length && traffic.Links.All(link => link.Minutes >= 0)
                ? traffic.Links
                : null;
        var links = Roads.Links.Select(
            (link, index) =>
                new Drive(
                    Math.Min(given?[index].Minutes ?? link.MinutesAt(0), Drive.Unreachable),
                    link.Km,
                    _charges.Value[index]
                )
        );
        return new PathChooser(Roads, [.. links], Policy, _scenario.Travel.Paths);
    }

    private double[] LinkCharges()
    {
        var inside = Toll > 0 ? NodesInCordon(Policy.Cordon!) : [];
        return Array.ConvertAll(Roads.Links, link =>
            (link.Km * Policy.ChargePerKm) + (inside.Contains(link.To) && !inside.Contains(link.From) ? Toll : 0)
        );
    }

    private HashSet<int> NodesInCordon(Cordon cordon)
    {
        HashSet<string?> named = [cordon.Centre, .. cordon.Places ?? []];
        var rows = Sections
            .In(_scenario)
            .SelectMany(section => section.Locations(_scenario))
            .Where(row => row.Place is null);
        var listed = _scenario
            .Places.Concat(rows)
            .Where(row => named.Contains(row.Id))
            .Select(row => Locate(row).Index);
        return
        [
            .. listed,
            .. Enumerable.Range(0, Roads.Nodes.Length).Where(node => InCordon(OnNode(new Site(""), node))),
        ];
    }
}
