namespace FreightMarket.Input.Streets;

/// <summary>Which nodes some links lead to, or against their direction, come from.</summary>
internal sealed class Connectivity
{
    /// <summary>Each node's links form a chain: its first, and after each link the next, or -1.</summary>
    private readonly int[] _first;

    private readonly int[] _next;
    private readonly int[] _heads;

    public Connectivity(int nodes, IReadOnlyList<StreetLink> links, bool reverse = false)
    {
        _first = new int[nodes];
        _next = new int[links.Count];
        _heads = new int[links.Count];
        Array.Fill(_first, -1);
        foreach (var (index, link) in links.Index())
        {
            var tail = reverse ? link.To : link.From;
            _heads[index] = reverse ? link.From : link.To;
            _next[index] = _first[tail];
            _first[tail] = index;
        }
    }

    /// <summary>
    /// The nodes of the strongly connected part with the most km of road, by Kosaraju's method; none if no road is in
    /// such a part.
    /// </summary>
    public static int[] LargestPart(int nodes, IReadOnlyList<StreetLink> links)
    {
        var forward = new Connectivity(nodes, links);
        var backward = new Connectivity(nodes, links, reverse: true);
        var isSeen = new bool[nodes];
        List<int> finished = [.. Enumerable.Range(0, nodes).SelectMany(node => forward.Explore(node, isSeen))];
        finished.Reverse();

        Array.Clear(isSeen);
        var parts = new int[nodes];
        foreach (var root in finished)
        {
            foreach (var node in backward.Explore(root, isSeen))
            {
                parts[node] = root;
            }
        }

        var km = links
            .Where(link => parts[link.From] == parts[link.To] && link.Km > 0)
            .AggregateBy(link => parts[link.From], 0.0, (sum, link) => sum + link.Km)
            .ToList();
        var largest = km.Count > 0 ? km.MaxBy(part => part.Value).Key : -1;
        return [.. Enumerable.Range(0, nodes).Where(node => parts[node] == largest)];
    }

    /// <summary>For each node, whether it is one of the roots, or a path leads there from one.</summary>
    public bool[] From(IEnumerable<int> roots)
    {
        var isSeen = new bool[_first.Length];
        foreach (var root in roots)
        {
            Explore(root, isSeen);
        }

        return isSeen;
    }

    /// <summary>
    /// A depth-first search of the nodes not yet seen. It returns them in the order in which it left them.
    /// </summary>
    private int[] Explore(int root, bool[] isSeen)
    {
        if (isSeen[root])
        {
            return [];
        }

        isSeen[root] = true;
        var finished = new List<int>();
        var open = new Stack<(int Node, int Link)>([(root, _first[root])]);
        while (open.TryPop(out var top))
        {
            if (top.Link < 0)
            {
                finished.Add(top.Node);
                continue;
            }

            open.Push((top.Node, _next[top.Link]));
            var head = _heads[top.Link];
            if (!isSeen[head])
            {
                isSeen[head] = true;
                open.Push((head, _first[head]));
            }
        }

        return [.. finished];
    }
}
