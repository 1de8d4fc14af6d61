using System.Runtime.CompilerServices;
using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Market.Tours;

/// <summary>
/// The part of the market that one planner sees. A firm sees its slice, and the central planner sees everything. The
/// sites are the nodes, then the bases.
/// </summary>
internal sealed class Territory
{
    private const int MostSitesKept = 400;

    /// <summary>A table of drives for each way in which the policy treats its depots' classes.</summary>
    private readonly Func<int, int, Drive>[] _tables;

    private readonly int[] _tableOf;

    /// <summary>A small firm keeps the drives from each site that it has looked at, in its first table.</summary>
    private readonly Drive[]?[]? _drivesFrom;

    public Territory(FirmSlice slice)
    {
        Terms = slice.Terms;
        Production = slice.Production;
        Attraction = slice.Attraction;
        _tables = Array.ConvertAll(slice.Travel.Tables, table => new Func<int, int, Drive>(table.Between));
        _tableOf = slice.Travel.TableOf;
        _drivesFrom = slice.Travel.First.Count <= MostSitesKept ? new Drive[slice.Travel.First.Count][] : null;
        UnitCosts = UnitCostsOf(Terms);
        int[] allNodes = [.. Enumerable.Range(0, NodeCount)];
        int[] allDepots = [.. Enumerable.Range(0, Terms.Companies.Count)];
        Depots = Array.ConvertAll(allDepots, depot => DepotOf(depot, allNodes));
        CompaniesThatKnow = Array.ConvertAll(allNodes, _ => allDepots);
        IsMetric = slice.Travel.Tables is [{ IsMetric: true }];
    }

    public Territory(MarketLayout layout)
    {
        Terms = layout.Market;
        Production = [.. Terms.Nodes.Select(node => node.Production)];
        Attraction = [.. Terms.Nodes.Select(node => node.Attraction)];
        (var geographies, _tableOf) = layout.Geography.ForAll(Terms.Companies.Select(company => company.Profile));
        _tables = Array.ConvertAll(geographies, geography => new Func<int, int, Drive>(
            (from, to) => geography.Between(layout.Sites[from], layout.Sites[to])
        ));
        UnitCosts = UnitCostsOf(Terms);
        Depots = [.. layout.Known.Select((known, company) => DepotOf(company, known))];
        CompaniesThatKnow = layout.CompaniesThatKnow;
        IsMetric = geographies is [{ IsMetric: true }];
    }

    public MarketSection Terms { get; }

    public double[] Production { get; }

    public double[] Attraction { get; }

    public Depot[] Depots { get; }

    /// <summary>The distinct unit costs of the depots, ascending.</summary>
    public double[] UnitCosts { get; }

    /// <summary>For each node, the depots that know it.</summary>
    public int[][] CompaniesThatKnow { get; }

    /// <summary>Whether the triangle inequality is sure to hold.</summary>
    public bool IsMetric { get; }

    public int NodeCount => Production.Length;

    /// <summary>The longest tour, with room for rounding.</summary>
    public double MostMinutes => Terms.MaxTourMinutes + 1e-8;

    /// <summary>Looks up a drive. Tours need their depot's table, but any table shows what is near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Drive Between(int from, int to, int table = 0) =>
        table == 0 && _drivesFrom is { } kept ? (kept[from] ?? KeepRow(from))[to] : _tables[table](from, to);

    public double RoundTrip(int from, int to, int table = 0) =>
        Between(from, to, table).Minutes + Between(to, from, table).Minutes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TourChange Drive(Depot depot, int from, int to)
    {
        var drive = Between(from, to, depot.Table);
        return new TourChange(drive.Minutes, (drive.Minutes * depot.CostPerMinute) + drive.Charge, 0);
    }

    private static double[] UnitCostsOf(MarketSection terms) =>
        [.. terms.Companies.Select(company => company.CostPerUnit ?? terms.CostPerUnit).Distinct().Order()];

    private Depot DepotOf(int index, int[] known)
    {
        var company = Terms.Companies[index];
        var unitCost = company.CostPerUnit ?? Terms.CostPerUnit;
        return new Depot
        {
            Index = index,
            Site = NodeCount + index,
            Table = _tableOf[index],
            Vehicles = company.Vehicles,
            Capacity = company.Capacity ?? Terms.Capacity,
            CostPerMinute = (company.CostPerHour ?? Terms.CostPerHour) / 60,
            CostPerUnit = unitCost,
            CostLevel = Array.BinarySearch(UnitCosts, unitCost),
            Known = known,
        };
    }

    private Drive[] KeepRow(int from) =>
        _drivesFrom![from] = [.. Enumerable.Range(0, _drivesFrom.Length).Select(to => _tables[0](from, to))];
}
