using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>
/// A tour's order of stops, without the amounts to pick up and deliver. Leg k leads to stop k, and the last leg leads
/// home.
/// </summary>
internal sealed class Itinerary
{
    private readonly MarketIndex _index;
    private readonly double _capacity;
    private readonly TourDifference[] _legs;

    // For each leg, the cut of the stops before it, and the cut of those after it.
    private readonly MinimumCut[] _before;
    private readonly MinimumCut[] _remaining;

    public Itinerary(MarketIndex index, int company, int[] stops)
    {
        _index = index;
        Company = company;
        CostPerUnit = index.CostPerUnit(company);
        _capacity = index.Capacity(company);
        Stops = stops;
        _legs = [.. Enumerable.Range(0, LegCount).Select(leg => Drive(Start(leg), End(leg)))];
        _before = new MinimumCut[LegCount];
        _remaining = new MinimumCut[LegCount];
        for (var stop = 0; stop < stops.Length; stop++)
        {
            _before[stop + 1] = _before[stop].Then(Node(stops[stop]), _capacity);
            _remaining[^(stop + 2)] = _remaining[^(stop + 1)].After(Node(stops[^(stop + 1)]), _capacity);
        }

        Minutes = _legs.Sum(leg => leg.Minutes) + (stops.Length * index.Market.ServiceMinutes);
        Cost = _legs.Sum(leg => leg.Cost);
        MostQuantity = 2 * _before[0].Join(_remaining[0]);
    }

    public int Company { get; }

    public double CostPerUnit { get; }

    public int[] Stops { get; }

    public int LegCount => Stops.Length + 1;

    public double Minutes { get; }

    public double Cost { get; }

    /// <summary>The most that it can pick up and deliver. A unit counts twice, once at each end.</summary>
    public double MostQuantity { get; }

    public bool Allows(double moreMinutes) => Minutes + moreMinutes <= _index.Market.MaxTourMinutes + 1e-9;

    public Itinerary Without(int stop) => new(_index, Company, [.. Stops[..stop], .. Stops[(stop + 1)..]]);

    public TourDifference Since(Itinerary earlier) =>
        new(Minutes - earlier.Minutes, Cost - earlier.Cost, MostQuantity - earlier.MostQuantity);

    public TourEdit Edit(TourDifference difference) => new(difference, CostPerUnit);

    /// <summary>The node's insertion on each leg where it fits in time.</summary>
    public IEnumerable<TourEdit> Insertions(int node)
    {
        for (var leg = 0; leg < LegCount; leg++)
        {
            var insertion = Inserting(node, leg);
            if (Allows(insertion.Minutes))
            {
                yield return Edit(insertion);
            }
        }
    }

    public TourDifference Inserting(int node, int leg) =>
        Arriving(node, leg) + Leaving(node, leg) + Carrying(_before[leg].Then(Node(node), _capacity), leg);

    /// <summary>Inserts two nodes, the second on the same leg as the first or on a later one.</summary>
    public TourDifference Inserting(int first, int firstLeg, int second, int secondLeg)
    {
        var cut = _before[firstLeg].Then(Node(first), _capacity);
        for (var stop = firstLeg; stop < secondLeg; stop++)
        {
            cut = cut.Then(Node(Stops[stop]), _capacity);
        }

        var between =
            firstLeg == secondLeg
                ? Drive(_index.Sites[first], _index.Sites[second])
                    + new TourDifference(_index.Market.ServiceMinutes, 0, 0)
                : Leaving(first, firstLeg) + Arriving(second, secondLeg);
        return Arriving(first, firstLeg)
            + between
            + Leaving(second, secondLeg)
            + Carrying(cut.Then(Node(second), _capacity), secondLeg);
    }

    /// <summary>Driving to the node and serving it, instead of driving the leg.</summary>
    public TourDifference Arriving(int node, int leg) =>
        Drive(Start(leg), _index.Sites[node])
        + new TourDifference(_index.Market.ServiceMinutes - _legs[leg].Minutes, -_legs[leg].Cost, 0);

    /// <summary>Driving from the node to the end of the leg.</summary>
    public TourDifference Leaving(int node, int leg) => Drive(_index.Sites[node], End(leg));

    private TourDifference Carrying(MinimumCut before, int leg) =>
        new(0, 0, (2 * before.Join(_remaining[leg])) - MostQuantity);

    private MarketNode Node(int node) => _index.Market.Nodes[node];

    private Site Start(int leg) => leg == 0 ? _index.Bases[Company] : _index.Sites[Stops[leg - 1]];

    private Site End(int leg) => leg == Stops.Length ? _index.Bases[Company] : _index.Sites[Stops[leg]];

    private TourDifference Drive(Site from, Site to)
    {
        var drive = _index.Drives[Company].Between(from, to);
        return new TourDifference(drive.Minutes, _index.Cost(Company, drive), 0);
    }
}
