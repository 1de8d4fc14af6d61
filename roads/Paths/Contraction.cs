using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FreightMarket.Roads.Paths;

/// <summary>A link, or a path that stands for several, between some node and <paramref name="Node"/>.</summary>
internal readonly record struct Shortcut(int Node, double Cost, Drive Drive);

/// <summary>
/// A contraction hierarchy (Geisberger, Sanders, Schultes and Delling). Nodes are removed one by one, the least
/// important first, and shortcuts keep the best paths among the rest. Every best path then first rises in rank, and
/// then falls.
/// </summary>
internal sealed class Contraction
{
    /// <summary>A search for a way round that gives up early only adds a needless shortcut.</summary>
    private const int MostWitnessNodes = 60;

    private readonly double[] _costs;
    private readonly List<int> _touched = [];
    private readonly List<(int From, Shortcut To)> _needed = [];
    private NodeQueue _open = new();

    public Contraction(TruckRoads roads)
    {
        var graph = roads.Graph;
        var count = graph.NodeCount;
        Arrivals = [.. graph.Through.Select((isThrough, node) => isThrough ? node : count++)];
        _costs = new double[count];
        Array.Fill(_costs, double.PositiveInfinity);
        Ranks = new int[count];
        Leaving = Array.ConvertAll(Ranks, _ => new List<Shortcut>(2));
        Entering = Array.ConvertAll(Ranks, _ => new List<Shortcut>(2));
        for (var link = 0; link < graph.Tails.Length; link++)
        {
            if (graph.IsOpen[link] && graph.Tails[link] != graph.Heads[link])
            {
                var drive = new Drive(roads.Minutes[link], roads.Km[link], roads.Charges[link]);
                Join(graph.Tails[link], new Shortcut(Arrivals[graph.Heads[link]], roads.Costs[link], drive));
            }
        }

        RemoveAll();
    }

    /// <summary>
    /// Where paths to each node end: at itself, or if none may pass it, at a twin that no way leaves.
    /// </summary>
    public int[] Arrivals { get; }

    /// <summary>Each node's position in the order of removal.</summary>
    public int[] Ranks { get; }

    /// <summary>For each node, the ways to nodes of higher rank.</summary>
    public List<Shortcut>[] Leaving { get; }

    /// <summary>For each node, the ways from nodes of higher rank.</summary>
    public List<Shortcut>[] Entering { get; }

    // A node goes early if that adds few shortcuts, and if few levels lie below it, which spreads the removals evenly.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveAll()
    {
        var levels = new int[Ranks.Length];
        var waiting = new NodeQueue();
        for (var node = 0; node < Ranks.Length; node++)
        {
            var ins = Entering[node].Count;
            var outs = Leaving[node].Count;
            waiting.Enqueue(node, Importance(node, (ins * outs) - Math.Min(ins, outs), 0));
        }

        var rank = 0;
        while (waiting.TryDequeue(out var node, out var queuedAs))
        {
            FindShortcuts(node);
            var importance = Importance(node, _needed.Count, levels[node]);
            if (importance > queuedAs)
            {
                waiting.Enqueue(node, importance);
                continue;
            }

            Ranks[node] = rank++;
            Detach(node, Leaving, Entering, levels);
            Detach(node, Entering, Leaving, levels);
            foreach (var (from, to) in _needed)
            {
                Join(from, to);
            }
        }
    }

    private double Importance(int node, int shortcuts, int level) =>
        level + (6.0 * shortcuts / Math.Max(1, Entering[node].Count + Leaving[node].Count));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Detach(int node, List<Shortcut>[] own, List<Shortcut>[] opposite, int[] levels)
    {
        foreach (var way in CollectionsMarshal.AsSpan(own[node]))
        {
            opposite[way.Node].RemoveAt(IndexOf(opposite[way.Node], node));
            levels[way.Node] = Math.Max(levels[way.Node], levels[node] + 1);
        }
    }

    /// <summary>Lists the paths through the node that no way round it matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindShortcuts(int node)
    {
        _needed.Clear();
        var ways = CollectionsMarshal.AsSpan(Leaving[node]);
        foreach (var before in CollectionsMarshal.AsSpan(Entering[node]))
        {
            var limit = -1.0;
            foreach (var after in ways)
            {
                limit = after.Node == before.Node ? limit : Math.Max(limit, before.Cost + after.Cost);
            }

            SearchAround(node, before.Node, limit);
            foreach (var after in ways)
            {
                var cost = before.Cost + after.Cost;
                if (cost < _costs[after.Node])
                {
                    _needed.Add((before.Node, new Shortcut(after.Node, cost, before.Drive.Then(after.Drive))));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchAround(int avoided, int origin, double limit)
    {
        foreach (var node in CollectionsMarshal.AsSpan(_touched))
        {
            _costs[node] = double.PositiveInfinity;
        }

        _touched.Clear();
        _touched.Add(origin);
        _costs[origin] = 0;
        _open.Clear();
        _open.Enqueue(origin, 0);
        for (var step = 0; step < MostWitnessNodes && _open.TryDequeue(out var node, out var cost); step++)
        {
            foreach (ref readonly var way in CollectionsMarshal.AsSpan(Leaving[node]))
            {
                var onward = cost + way.Cost;
                if (onward <= limit && onward < _costs[way.Node] && way.Node != avoided)
                {
                    _costs[way.Node] = onward;
                    _touched.Add(way.Node);
                    _open.Enqueue(way.Node, onward);
                }
            }
        }
    }

    /// <summary>Of two ways between the same nodes, only the cheaper is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int from, Shortcut to)
    {
        var known = IndexOf(Leaving[from], to.Node);
        if (known < 0)
        {
            Leaving[from].Add(to);
            Entering[to.Node].Add(to with { Node = from });
        }
        else if (to.Cost < Leaving[from][known].Cost)
        {
            Leaving[from][known] = to;
            Entering[to.Node][IndexOf(Entering[to.Node], from)] = to with { Node = from };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(List<Shortcut> ways, int node)
    {
        var index = ways.Count - 1;
        while (index >= 0 && ways[index].Node != node)
        {
            index--;
        }

        return index;
    }
}
