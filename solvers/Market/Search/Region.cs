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
    private readonly Dictionary<int, DriveMatrix> _drives;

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
        _drives = tours
            .Select(tour => tour.Depot.Table)
            .DefaultIfEmpty()
            .Distinct()
            .ToDictionary(table => table, table => DrivesAmong(territory, sites, table));
        Drives = _drives[_drives.Keys.Min()];
        Neighbours = [.. Enumerable.Range(0, Nodes.Length).Select(Nearest)];
    }

    public Territory Territory { get; }

    public Tour[] Tours { get; }

    /// <summary>For each node of the region, its number in the territory.</summary>
    public int[] Nodes { get; }

    /// <summary>Whether the region lacks nodes or vehicles, so that there is nothing to search.</summary>
    public bool IsEmpty => Nodes.Length == 0 || Tours.Length == 0;

    public double[] Production { get; }

    public double[] Attraction { get; }

    /// <summary>The drives of one of the region's vehicles, which are used to judge what is near.</summary>
    public DriveMatrix Drives { get; }

    /// <summary>For each node, its nearest nodes, the nearest first.</summary>
    public int[][] Neighbours { get; }

    /// <summary>The region's number of one of the territory's sites, or -1.</summary>
    public int SiteOf(int site) => _sites.GetValueOrDefault(site, -1);

    public DriveMatrix DrivesOf(Depot depot) => _drives[depot.Table];

    private static DriveMatrix DrivesAmong(Territory territory, int[] sites, int table)
    {
        var minutes = new double[sites.Length * sites.Length];
        double[]? charges = null;
        var cell = 0;
        foreach (var from in sites)
        {
            foreach (var to in sites)
            {
                var drive = territory.Between(from, to, table);
                if (drive.Charge > 0)
                {
                    (charges ??= new double[minutes.Length])[cell] = drive.Charge;
                }

                minutes[cell++] = drive.Minutes;
            }
        }

        return new DriveMatrix(sites.Length, minutes, km: null, charges);
    }

    private int[] Nearest(int node)
    {
        var order = new int[Nodes.Length];
        var minutes = new double[Nodes.Length];
        for (var other = 0; other < order.Length; other++)
        {
            order[other] = other;
            minutes[other] =
                other == node ? -1 : Drives.MinutesBetween(node, other) + Drives.Reversed.MinutesBetween(node, other);
        }

        Array.Sort(minutes, order);
        return order.Length > NeighboursKept ? order[..NeighboursKept] : order;
    }
}
