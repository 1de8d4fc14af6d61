using System.Collections.Concurrent;
using FreightMarket.Model.Network;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// What is worked out from a network and worth keeping. Validation, each stage, the checker and the reports all make a
/// geography of the same roads, and share this. It changes no answer.
/// </summary>
internal sealed class RoadIndex
{
    // Only that of the latest network is kept, so that a silo's memory does not grow with its finished runs.
    private static volatile RoadIndex? _latest;

    private readonly RoadNetwork _roads;
    private readonly Dictionary<string, int> _nodes;
    private readonly ConcurrentDictionary<(TrafficState, Treatment), PathChooser> _choosers = [];

    private RoadIndex(RoadNetwork roads)
    {
        _roads = roads;
        _nodes = roads
            .Nodes.Index()
            .DistinctBy(node => node.Item.Id)
            .ToDictionary(node => node.Item.Id, node => node.Index);
        foreach (var (index, node) in roads.Nodes.Index())
        {
            _nodes.TryAdd(NetworkIds.Plain(node.Id), index);
        }

        AllAreThrough = Array.TrueForAll(roads.Nodes, node => node.Through);
    }

    public bool AllAreThrough { get; }

    public NodeFinder NodeFinder => field ??= new NodeFinder(_roads);

    public static RoadIndex Of(RoadNetwork roads) =>
        _latest is { } latest && ReferenceEquals(latest._roads, roads) ? latest : _latest = new RoadIndex(roads);

    public int? NodeOf(string id) =>
        _nodes.TryGetValue(id, out var node) || _nodes.TryGetValue(NetworkIds.Plain(id), out node) ? node : null;

    /// <summary>
    /// The last chooser of this state and treatment, with the paths that it has found, if nothing has changed.
    /// </summary>
    public PathChooser Chooser(
        TrafficState state,
        Treatment treatment,
        Drive[] links,
        Policy policy,
        PathSettings? settings
    ) =>
        _choosers.TryGetValue((state, treatment), out var last) && last.IsFor(links, policy, settings)
            ? last
            : _choosers[(state, treatment)] = new PathChooser(_roads, links, policy, settings);
}
