using FreightMarket.Model.Market;

namespace FreightMarket.Roads.Journeys;

/// <summary>A market's rows by position, with their sites and who knows what.</summary>
internal sealed class MarketIndex(MarketSection market, Geography geography)
{
    private readonly Dictionary<string, int> _companies = Positions(market.Companies);
    private readonly Dictionary<string, int> _nodes = Positions(market.Nodes);

    public MarketSection Market => market;

    public Geography Geography => geography;

    /// <summary>For each company, the drives of its class.</summary>
    public Geography[] Drives { get; } = [.. market.Companies.Select(company => geography.For(company.Profile))];

    public Site[] Bases { get; } = [.. market.Companies.Select(geography.Locate)];

    public Site[] Sites { get; } = [.. market.Nodes.Select(geography.Locate)];

    public int[][] CompaniesThatKnow { get; } = market.CompaniesThatKnow();

    public List<int>[] KnownNodes => field ??= market.KnownNodes();

    /// <summary>Each firm's companies.</summary>
    public int[][] Firms { get; } = market.Firms();

    /// <summary>For each company, its position in <see cref="Firms"/>.</summary>
    public int[] FirmOf => field ??= FirmsByCompany();

    /// <summary>Has a network find the drives among all of a market's sites at once, for each of its classes.</summary>
    public static void ExpectDrives(MarketSection market, Geography geography)
    {
        foreach (var drives in geography.ForAll(market.Companies.Select(company => company.Profile)).Distinct)
        {
            drives.Expect([.. market.Nodes, .. market.Companies]);
        }
    }

    public int? FindCompany(string? id) =>
        id is not null && _companies.TryGetValue(id, out var company) ? company : null;

    public int? FindNode(string? id) => id is not null && _nodes.TryGetValue(id, out var node) ? node : null;

    public bool Knows(int company, int node) => Array.BinarySearch(CompaniesThatKnow[node], company) >= 0;

    /// <summary>Whether more than one firm knows the node.</summary>
    public bool IsKnownToRivals(int node) =>
        Array.Exists(CompaniesThatKnow[node], company => FirmOf[company] != FirmOf[CompaniesThatKnow[node][0]]);

    public double CostPerUnit(int company) => market.Companies[company].CostPerUnit ?? market.CostPerUnit;

    public double Capacity(int company) => market.Companies[company].Capacity ?? market.Capacity;

    public double Cost(int company, Drive drive) =>
        ((market.Companies[company].CostPerHour ?? market.CostPerHour) * drive.Minutes / 60) + drive.Charge;

    /// <summary>
    /// True only where no tour can visit the node. Under a matrix or a network, a way round may beat the direct drive.
    /// </summary>
    public bool PlainlyTooFar(int company, int node) =>
        geography is FormulaGeography
        && (2 * Drives[company].Between(Bases[company], Sites[node]).Minutes) + market.ServiceMinutes
            > market.MaxTourMinutes + Limits.Slack;

    /// <summary>The cost of a tour's drives and units.</summary>
    public double Cost(int company, MarketTour tour) =>
        Legs(company, tour).Sum(leg => Cost(company, Drives[company].Between(leg.From, leg.To)))
        + (CostPerUnit(company) * tour.Quantity());

    /// <summary>The drives of a tour whose nodes all exist, with the load on each.</summary>
    public List<JourneyLeg> Legs(int company, MarketTour tour)
    {
        var legs = new List<JourneyLeg>();
        var site = Bases[company];
        var load = 0.0;
        foreach (var stop in tour.Stops)
        {
            legs.Add(new JourneyLeg(site, Sites[_nodes[stop.Node]], load > Limits.Slack ? Math.Round(load, 9) : 0));
            site = legs[^1].To;
            load = load - stop.Delivery + stop.Pickup;
        }

        legs.Add(new JourneyLeg(site, Bases[company], 0));
        return legs;
    }

    private static Dictionary<string, int> Positions(IEnumerable<Located> rows) =>
        rows.Index().ToDictionary(row => row.Item.Id, row => row.Index);

    private int[] FirmsByCompany()
    {
        var firmOf = new int[market.Companies.Count];
        foreach (var (firm, companies) in Firms.Index())
        {
            foreach (var company in companies)
            {
                firmOf[company] = firm;
            }
        }

        return firmOf;
    }
}
