using System.Runtime.CompilerServices;
using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// Loads origins and finds their detours, at fixed link costs. Each thread has its own scanner, and what it finds does
/// not depend on the origins that it saw before.
/// </summary>
internal sealed class OriginScanner(ForwardStar star, TripTable trips)
{
    private const int None = -1;

    private readonly ShortestTree _tree = new(star);
    private readonly int[] _entryOfLink = new int[star.Tails.Length];
    private readonly double[] _arriving = new double[star.NodeCount];

    /// <summary>For each node, the entry that brings it the most flow.</summary>
    private readonly int[] _mainEntry = new int[star.NodeCount];

    // Nodes carry the number of the last detour that met them, so nothing is cleared between detours.
    private readonly long[] _onTreePath = new long[star.NodeCount];
    private readonly long[] _onWalk = new long[star.NodeCount];
    private long _detour;

    /// <summary>Puts the origin's trips on the shortest paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(OriginFlows origin)
    {
        origin.Tree = _tree.Grow(origin.Rows.Origin);
        Array.Clear(_arriving);
        for (var pair = origin.Rows.Start; pair < origin.Rows.End; pair++)
        {
            _arriving[trips.Destinations[pair]] = trips.Trips[pair];
            if (_tree.Via[trips.Destinations[pair]] == None)
            {
                origin.PairsWithoutPath.Add(pair);
            }
        }

        for (var index = origin.Tree.Length - 1; index >= 0; index--)
        {
            var link = origin.Tree[index];
            var flow = _arriving[star.Heads[link]];
            if (flow > 0)
            {
                var entry = origin.AddEntry(link);
                origin.Flows[entry] = flow;
                _arriving[star.Tails[link]] += flow;
            }
        }
    }

    /// <summary>
    /// Finds the origin's least cost, and a detour for each link that it uses outside its shortest-path tree.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(OriginFlows origin)
    {
        _tree.Mend(origin.Rows.Origin, origin.Tree);
        var leastCost = 0.0;
        for (var pair = origin.Rows.Start; pair < origin.Rows.End; pair++)
        {
            var cost = _tree.Costs[trips.Destinations[pair]];
            leastCost += cost < double.PositiveInfinity ? trips.Trips[pair] * cost : 0;
        }

        origin.LeastCost = leastCost;
        origin.DetoursEnd = 0;
        KeepUsedEntries(origin);
        for (int entry = 0, used = origin.Count; entry < used; entry++)
        {
            if (_tree.Via[star.Heads[origin.Links[entry]]] != origin.Links[entry])
            {
                AddDetour(origin, entry);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepUsedEntries(OriginFlows origin)
    {
        Array.Fill(_mainEntry, None);
        var links = origin.Links;
        var flows = origin.Flows;
        var kept = 0;
        for (var entry = 0; entry < origin.Count; entry++)
        {
            if (flows[entry] > 0)
            {
                _entryOfLink[links[entry]] = kept;
                links[kept] = links[entry];
                flows[kept] = flows[entry];
                ref var main = ref _mainEntry[star.Heads[links[kept]]];
                main = main == None || flows[kept] > flows[main] ? kept : main;
                kept++;
            }
        }

        origin.Count = kept;
    }

    /// <summary>
    /// Follows the heaviest flow back from a link until it meets the shortest path to that link's head (Xie and Xie's
    /// search). If it meets itself first, the flow runs in a circle: a detour whose cheap segment is empty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDetour(OriginFlows origin, int lastEntry)
    {
        var tails = star.Tails;
        var via = _tree.Via;
        var start = origin.DetoursEnd;
        var merge = star.Heads[origin.Links[lastEntry]];
        _onTreePath[merge] = ++_detour;
        for (var link = via[merge]; link != None; link = via[tails[link]])
        {
            _onTreePath[tails[link]] = _detour;
        }

        origin.AddToDetours(0);
        origin.AddToDetours(0);
        var fork = WalkBack(origin, lastEntry, _onTreePath);
        if (fork != None && _onTreePath[fork] != _detour)
        {
            origin.DetoursEnd = start + 2;
            _onWalk[fork] = ++_detour;
            merge = fork;
            WalkBack(origin, _mainEntry[fork], _onWalk);
        }

        if (fork == None)
        {
            origin.DetoursEnd = start;
            return;
        }

        origin.Detours[start] = origin.DetoursEnd - start - 2;
        for (var node = merge; node != fork; node = tails[via[node]])
        {
            origin.AddToDetours(Entry(origin, via[node]));
            origin.Detours[start + 1]++;
        }
    }

    /// <summary>
    /// Lists entries until a node is marked in <paramref name="goal"/> or comes again, and returns that node.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WalkBack(OriginFlows origin, int entry, long[] goal)
    {
        while (true)
        {
            origin.AddToDetours(entry);
            var node = star.Tails[origin.Links[entry]];
            if (goal[node] == _detour || _onWalk[node] == _detour)
            {
                return node;
            }

            if (_mainEntry[node] == None)
            {
                // Flow that comes from nowhere is what rounding left behind.
                origin.Flows[entry] = 0;
                return None;
            }

            _onWalk[node] = _detour;
            entry = _mainEntry[node];
        }
    }

    // The origin's entry for a link, added if it has none. The lookup is never cleared: a value left by another origin
    // is recognised because its entry holds another link.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Entry(OriginFlows origin, int link)
    {
        var entry = _entryOfLink[link];
        return entry < origin.Count && origin.Links[entry] == link ? entry : _entryOfLink[link] = origin.AddEntry(link);
    }
}
