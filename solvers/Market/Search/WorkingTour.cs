using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// One vehicle's tour during a search, changed in place. Position 0 is the base, and leg k leaves position k.
/// </summary>
internal sealed class WorkingTour
{
    private readonly Region _region;
    private readonly bool[] _knows;
    private readonly int[] _sites;
    private readonly int[] _saved;
    private readonly double[] _loads;
    private readonly double[] _rooms;
    private readonly double[] _legs;
    private readonly double _service;
    private readonly double _mostMinutes;
    private int _savedCount;

    public WorkingTour(Region region, Tour tour)
    {
        _region = region;
        Depot = tour.Depot;
        Count = tour.Stops.Length;
        _service = region.Territory.Terms.ServiceMinutes;
        _mostMinutes = region.Territory.MostMinutes - 1e-9;
        _knows = Array.ConvertAll(region.Nodes, Depot.Knows);
        var size = region.Nodes.Length + 2;
        _sites = new int[size];
        _saved = new int[size];
        _loads = new double[size];
        _rooms = new double[size];
        _legs = new double[size];
        for (var position = 0; position <= Count + 1; position++)
        {
            _sites[position] = region.SiteOf(position == 0 ? Depot.Site : tour.To(position - 1));
        }

        Refresh();
    }

    public Depot Depot { get; }

    public int Count { get; private set; }

    public double Cost { get; private set; }

    public double Supply { get; private set; }

    public double SpareMinutes { get; private set; }

    /// <summary>Whether it has changed since it was last kept or restored.</summary>
    public bool IsChanged { get; private set; }

    public int Base => _sites[0];

    public ReadOnlySpan<int> Stops => _sites.AsSpan(1, Count);

    public bool Knows(int node) => _knows[node];

    public void Insert(int node, int leg)
    {
        Save();
        _sites.AsSpan(leg + 1, Count + 1 - leg).CopyTo(_sites.AsSpan(leg + 2));
        _sites[leg + 1] = node;
        Count++;
        Refresh();
    }

    /// <summary>Stops count from 0.</summary>
    public void Remove(int stop, int length)
    {
        Save();
        _sites.AsSpan(stop + 1 + length, Count + 1 - stop - length).CopyTo(_sites.AsSpan(stop + 1));
        Count -= length;
        Refresh();
    }

    public void Reverse(int stop, int length)
    {
        Save();
        _sites.AsSpan(stop + 1, length).Reverse();
        Refresh();
    }

    public void Keep() => IsChanged = false;

    public void Restore()
    {
        Count = _savedCount;
        IsChanged = false;
        _saved.AsSpan(0, Count + 2).CopyTo(_sites);
        Refresh();
    }

    /// <summary>
    /// The leg where the node fits and scores more than <paramref name="best"/>, which it then raises; or -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestLeg(int node, in InsertionScore scoring, ref double best, Rng rng)
    {
        var production = _region.Production[node];
        var attraction = _region.Attraction[node];
        var freight = 2 * (double.MinNative(production, Depot.Capacity) + double.MinNative(attraction, Depot.Capacity));
        var promised = scoring.Promised(freight / 2);
        var rate = Depot.CostPerMinute;
        var spare = SpareMinutes - _service;
        var arriving = _region.MinutesTo[node];
        var leaving = _region.MinutesFrom[node];
        var sites = _sites;
        var legs = _legs;
        var charges = _region.Charges;
        var found = -1;
        for (var leg = 0; leg <= Count; leg++)
        {
            var detour = arriving[sites[leg]] + leaving[sites[leg + 1]] - legs[leg];
            var cost = rate * detour;
            if (charges is not null)
            {
                cost += charges[sites[leg]][node] + charges[node][sites[leg + 1]] - charges[sites[leg]][sites[leg + 1]];
            }

            var score =
                promised
                + scoring.Earned(2 * LoadSegment.Added(_loads[leg], production, attraction, _rooms[leg]))
                - cost;
            if (score > best && detour <= spare && !rng.Chance(InsertionScore.Blink))
            {
                best = score;
                found = leg;
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TourChange Removing(int stop)
    {
        var before = _sites[stop];
        var node = _sites[stop + 1];
        var after = _sites[stop + 2];
        var minutes = _region.MinutesFrom[before][after] - _legs[stop] - _legs[stop + 1];
        var charge = _region.Charges is { } charges
            ? charges[before][after] - charges[before][node] - charges[node][after]
            : 0;
        var delivered = LoadSegment.Added(
            _loads[stop],
            _region.Production[node],
            _region.Attraction[node],
            _rooms[stop + 1]
        );
        return new TourChange(minutes - _service, (minutes * Depot.CostPerMinute) + charge, -2 * delivered);
    }

    private void Save()
    {
        if (!IsChanged)
        {
            _savedCount = Count;
            IsChanged = true;
            _sites.AsSpan(0, Count + 2).CopyTo(_saved);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        var sites = _sites;
        var production = _region.Production;
        var attraction = _region.Attraction;
        var minutes = _region.MinutesFrom;
        var count = Count;
        var capacity = Depot.Capacity;
        double load = 0;
        double room = 0;
        double delivered = 0;
        double charge = 0;
        double travel = _legs[0] = minutes[sites[0]][sites[1]];
        _rooms[count] = 0;
        for (int position = 1, mirror = count; position <= count; position++, mirror--)
        {
            var node = sites[position];
            var other = sites[mirror];
            travel += _legs[position] = minutes[node][sites[position + 1]];
            delivered += double.MinNative(load, attraction[node]);
            _loads[position] = load = LoadSegment.LoadAfter(load, production[node], attraction[node], capacity);
            _rooms[mirror - 1] = room = LoadSegment.RoomBefore(room, production[other], attraction[other], capacity);
        }

        for (var leg = 0; _region.Charges is { } charges && leg <= count; leg++)
        {
            charge += charges[sites[leg]][sites[leg + 1]];
        }

        Cost = (travel * Depot.CostPerMinute) + charge;
        Supply = 2 * delivered;
        SpareMinutes = _mostMinutes - travel - (count * _service);
    }
}
