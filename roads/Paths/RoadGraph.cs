using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using FreightMarket.Model.Network;

namespace FreightMarket.Roads.Paths;

/// <summary>The links that leave each node; or, in the reverse graph, that enter it.</summary>
internal sealed class RoadGraph
{
    private readonly int[] _starts;
    private readonly int[] _links;

    /// <summary>Links that are closed to cars, or else to trucks, keep their numbers but leave no node.</summary>
    public RoadGraph(RoadNetwork roads, bool reverse = false, bool forTrucks = false)
        : this(Ends(roads, reverse), Ends(roads, !reverse), Passable(roads), LinksOpenTo(roads, forTrucks)) { }

    [JsonConstructor]
    public RoadGraph(int[] tails, int[] heads, bool[] through, bool[] isOpen)
    {
        Tails = tails;
        Heads = heads;
        Through = through;
        IsOpen = isOpen;
        _links = [.. Enumerable.Range(0, tails.Length).Where(link => isOpen[link])];
        _starts = new int[NodeCount + 1];
        foreach (var link in _links)
        {
            _starts[tails[link]]++;
        }

        for (var node = 0; node < NodeCount; node++)
        {
            _starts[node + 1] += _starts[node];
        }

        for (var link = tails.Length - 1; link >= 0; link--)
        {
            if (isOpen[link])
            {
                _links[--_starts[tails[link]]] = link;
            }
        }
    }

    public int[] Tails { get; init; }

    public int[] Heads { get; init; }

    public bool[] Through { get; init; }

    public bool[] IsOpen { get; init; }

    public int NodeCount => Through.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> LinksOf(int node) => _links.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);

    /// <summary>The graph with these links closed too.</summary>
    public RoadGraph Without(bool[] closed) =>
        closed.Contains(true)
            ? new(Tails, Heads, Through, [.. IsOpen.Zip(closed, (open, shut) => open && !shut)])
            : this;

    /// <summary>For each node, whether a path leads there.</summary>
    public bool[] ReachedFrom(int origin)
    {
        var reached = new bool[NodeCount];
        reached[origin] = true;
        var open = new Stack<int>([origin]);
        while (open.TryPop(out var node))
        {
            foreach (var link in LinksOf(node))
            {
                if (!reached[Heads[link]] && Through[Heads[link]])
                {
                    open.Push(Heads[link]);
                }

                reached[Heads[link]] = true;
            }
        }

        return reached;
    }

    private static int[] Ends(RoadNetwork roads, bool entered) =>
        Array.ConvertAll(roads.Links, link => entered ? link.To : link.From);

    private static bool[] Passable(RoadNetwork roads) => Array.ConvertAll(roads.Nodes, node => node.Through);

    private static bool[] LinksOpenTo(RoadNetwork roads, bool trucks) =>
        Array.ConvertAll(roads.Links, link => link.Access != (trucks ? LinkAccess.CarsOnly : LinkAccess.TrucksOnly));
}
