using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// Lays all capacity out in one row of cells: one for each moment at which a fleet's use can peak, and one for each
/// size of slot on a train.
/// </summary>
internal sealed class CellLayout
{
    private readonly OrderedDictionary<(ResourceKind Kind, string Id), ResourceCells> _resources = [];
    private readonly List<int> _capacity = [];

    /// <param name="legs">The periods in which any fleet may be used.</param>
    /// <param name="others">Further uses of single fleets.</param>
    public CellLayout(ForwarderSlice supply, (double Start, double End)[] legs, ResourceNeed[] others)
    {
        var held = others
            .Where(need => need.Kind == ResourceKind.Fleet)
            .ToLookup(need => need.Resource, need => (need.Start, need.End));
        var whole = ResourceNeed.Slots(ResourceKind.Slots20, "", 1);
        PeakMoments ownLegs = new(legs);
        PeakMoments once = new([(whole.Start, whole.End)]);
        foreach (var fleet in supply.Fleets)
        {
            var moments = held.Contains(fleet.Id) ? new PeakMoments([.. legs, .. held[fleet.Id]]) : ownLegs;
            Add(ResourceKind.Fleet, fleet.Id, fleet.Count, moments);
        }

        foreach (var train in supply.Section.Trains)
        {
            Add(ResourceKind.Slots20, train.Id, train.Slots20, once);
            Add(ResourceKind.Slots40, train.Id, train.Slots40, once);
        }
    }

    public int Resources => _resources.Count;

    /// <summary>Empty for a fleet or train that is not in the supply.</summary>
    public CellRange UseOf(ResourceNeed need)
    {
        if (!_resources.TryGetValue((need.Kind, need.Resource), out var resource))
        {
            return default;
        }

        var (first, count) = resource.Moments.Within(need.Start, need.End);
        return new CellRange(resource.Index, resource.First + first, count);
    }

    public int[] CapacityBeside(IEnumerable<ResourceNeed> taken)
    {
        int[] left = [.. _capacity];
        foreach (var need in taken)
        {
            var use = UseOf(need);
            foreach (ref var cell in left.AsSpan(use.First, use.Count))
            {
                cell -= need.Count;
            }
        }

        return left;
    }

    public List<ResourcePrice> PricesByResource(double[] byCell)
    {
        List<ResourcePrice> prices = [];
        foreach (var ((kind, id), (_, first, moments)) in _resources)
        {
            MomentPrice[] priced =
            [
                .. Enumerable
                    .Range(0, moments.Count)
                    .Select(moment => new MomentPrice(moments[moment], byCell[first + moment]))
                    .Where(moment => moment.Price > 0),
            ];
            if (priced.Length > 0)
            {
                prices.Add(new ResourcePrice(kind, id, _capacity[first], priced));
            }
        }

        return prices;
    }

    /// <summary>
    /// Prices from another layout. Where a moment is no longer a peak, the next peak takes its price.
    /// </summary>
    public double[] PricesByCell(IEnumerable<ResourcePrice> prices)
    {
        var byCell = new double[_capacity.Count];
        foreach (var price in prices)
        {
            if (_resources.TryGetValue((price.Kind, price.Resource), out var resource) && resource.Moments.Count > 0)
            {
                foreach (var moment in price.Moments)
                {
                    byCell[resource.First + resource.Moments.From(moment.Time)] += moment.Price;
                }
            }
        }

        return byCell;
    }

    private void Add(ResourceKind kind, string id, int count, PeakMoments moments)
    {
        _resources.Add((kind, id), new ResourceCells(_resources.Count, _capacity.Count, moments));
        _capacity.AddRange(Enumerable.Repeat(count, moments.Count));
    }

    private readonly record struct ResourceCells(int Index, int First, PeakMoments Moments);
}
