using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// Some tours and the nodes around them, few enough to list every drive among them. It numbers its own sites: the
/// nodes, then the bases. Once built it is only read, so several searches can share it.
/// </summary>
internal sealed class Region
{
    private const int NeighboursKept = 100;

    private readonly Dictionary<int, int> _sites;

    /// <summary>An empty tour stands for an idle vehicle.</summary>
    public Region(Territory territory, Tour[] tours, IEnumerable<int> otherNodes)
    {
        Territory = territory;
        Tours = tours;
        Nodes = [.. tours.SelectMany(tour => tour.Stops), .. otherNodes];
        int[] sites = [.. Nodes, .. tours.Select(tour => tour.Depot.Site).Distinct()];
        _sites = sites.Index().ToDictionary(site => site.Item, site => site.Index);
        Production = Array.ConvertAll(Nodes, node => territory.Production[node]);
        Attraction = Array.ConvertAll(Nodes, node => territory.Attraction[node]);
        MinutesFrom = Square(sites.Length);
        MinutesTo = Square(sites.Length);
        for (var from = 0; from < sites.Length; from++)
        {
            for (var to = 0; to < sites.Length; to++)
            {
                var drive = territory.Between(sites[from], sites[to]);
                MinutesFrom[from][to] = MinutesTo[to][from] = drive.Minutes;
                if (drive.Charge > 0)
                {
                    Charges ??= new RegionCharges(Square(sites.Length), Square(sites.Length));
                    Charges.From[from][to] = Charges.To[to][from] = drive.Charge;
                }
            }
        }

        Neighbours = [.. Enumerable.Range(0, Nodes.Length).Select(Nearest)];
    }

    public Territory Territory { get; }

    public Tour[] Tours { get; }

    /// <summary>The territory's number of each of its nodes.</summary>
    public int[] Nodes { get; }

    /// <summary>Whether it lacks nodes or vehicles, so that there is nothing to search.</summary>
    public bool IsEmpty => Nodes.Length == 0 || Tours.Length == 0;

    public double[] Production { get; }

    public double[] Attraction { get; }

    /// <summary>By origin, then destination.</summary>
    public double[][] MinutesFrom { get; }

    /// <summary>By destination, then origin.</summary>
    public double[][] MinutesTo { get; }

    /// <summary>Null where no drive is charged.</summary>
    public RegionCharges? Charges { get; }

    /// <summary>For each node, the nodes from the nearest on.</summary>
    public int[][] Neighbours { get; }

    /// <summary>The region's number of one of the territory's sites, or -1.</summary>
    public int SiteOf(int site) => _sites.GetValueOrDefault(site, -1);

    private static double[][] Square(int size) => [.. Enumerable.Range(0, size).Select(_ => new double[size])];

    private int[] Nearest(int node)
    {
        var order = new int[Nodes.Length];
        var minutes = new double[Nodes.Length];
        for (var other = 0; other < order.Length; other++)
        {
            order[other] = other;
            minutes[other] = other == node ? -1 : MinutesFrom[node][other] + MinutesTo[node][other];
        }

        Array.Sort(minutes, order);
        return order.Length > NeighboursKept ? order[..NeighboursKept] : order;
    }
}

/// <summary>The charges on a region's drives: by origin and then destination, and the other way round.</summary>
internal sealed record RegionCharges(double[][] From, double[][] To);
