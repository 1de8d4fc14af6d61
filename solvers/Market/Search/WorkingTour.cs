using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>One vehicle's tour during a search, changed in place. Position 0 is the base, and leg k leaves position k.</summary>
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

    public WorkingTour(Region region, Tour route)
    {
        (_region, Depot, Count) = (region, route.Depot, route.Stops.Length);
        (_service, _mostMinutes) = (region.Territory.Terms.ServiceMinutes, region.Territory.MostMinutes - 1e-9);
        _knows = Array.ConvertAll(region.Nodes, Depot.Knows);
        var size = region.Nodes.Length + 2;
        (_sites, _saved, _loads, _rooms, _legs) = (new int[size], new int[size], new double[size], new double[size], new double[size]);
        for (var position = 0; position <= Count + 1; position++)
        {
            _sites[position] = region.SiteOf(position == 0 ? Depot.Site : route.To(position - 1));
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
        (Count, IsChanged) = (_savedCount, false);
        _saved.AsSpan(0, Count + 2).CopyTo(_sites);
        Refresh();
    }

    /// <summary>The leg where the node fits and scores more than <paramref name="best"/>, which it then raises; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestLeg(int node, in InsertionScore appraisal, ref double best, Rng rng)
    {
        var (production, attraction) = (_region.Production[node], _region.Attraction[node]);
        var freight = 2 * (double.MinNative(production, Depot.Capacity) + double.MinNative(attraction, Depot.Capacity));
        var (promised, rate, spare) = (appraisal.Promised(freight / 2), Depot.CostPerMinute, SpareMinutes - _service);
        var (arriving, leaving, sites, legs) = (_region.MinutesTo[node], _region.MinutesFrom[node], _sites, _legs);
        var (charges, found) = (_region.Charges, -1);
        for (var leg = 0; leg <= Count; leg++)
        {
            var detour = arriving[sites[leg]] + leaving[sites[leg + 1]] - legs[leg];
            var cost = rate * detour;
            if (charges is not null)
            {
                cost += charges[sites[leg]][node] + charges[node][sites[leg + 1]] - charges[sites[leg]][sites[leg + 1]];
            }

            var score = promised + appraisal.Earned(2 * LoadSegment.Added(_loads[leg], production, attraction, _rooms[leg])) - cost;
            if (score > best && detour <= spare && !rng.Chance(InsertionScore.Blink))
            {
                (best, found) = (score, leg);
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TourChange Removing(int stop)
    {
        var (before, node, after) = (_sites[stop], _sites[stop + 1], _sites[stop + 2]);
        var minutes = _region.MinutesFrom[before][after] - _legs[stop] - _legs[stop + 1];
        var charge = _region.Charges is { } charges ? charges[before][after] - charges[before][node] - charges[node][after] : 0;
        var delivered = LoadSegment.Added(_loads[stop], _region.Production[node], _region.Attraction[node], _rooms[stop + 1]);
        return new TourChange(minutes - _service, (minutes * Depot.CostPerMinute) + charge, -2 * delivered);
    }

    private void Save()
    {
        if (!IsChanged)
        {
            (_savedCount, IsChanged) = (Count, true);
            _sites.AsSpan(0, Count + 2).CopyTo(_saved);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        var (sites, production, attraction, minutes) = (_sites, _region.Production, _region.Attraction, _region.MinutesFrom);
        var (count, capacity) = (Count, Depot.Capacity);
        double load = 0, room = 0, delivered = 0, charge = 0, travel = _legs[0] = minutes[sites[0]][sites[1]];
        _rooms[count] = 0;
        for (int position = 1, mirror = count; position <= count; position++, mirror--)
        {
            var (node, other) = (sites[position], sites[mirror]);
            travel += _legs[position] = minutes[node][sites[position + 1]];
            delivered += double.MinNative(load, attraction[node]);
            _loads[position] = load = LoadSegment.LoadAfter(load, production[node], attraction[node], capacity);
            _rooms[mirror - 1] = room = LoadSegment.RoomBefore(room, production[other], attraction[other], capacity);
        }

        for (var leg = 0; _region.Charges is { } charges && leg <= count; leg++)
        {
            charge += charges[sites[leg]][sites[leg + 1]];
        }

        (Cost, Supply, SpareMinutes) = ((travel * Depot.CostPerMinute) + charge, 2 * delivered, _mostMinutes - travel - (count * _service));
    }
}

/// <summary>
/// How an insertion is scored. A share <paramref name="Realism"/> of the score is what it earns now. The rest is what its freight would
/// earn once later insertions match it, so that a pickup can go in before its delivery.
/// </summary>
internal readonly record struct InsertionScore(double Realism, double UnitValue, double Slope, double Headroom)
{
    /// <summary>The chance of overlooking a position, which varies the greedy choice.</summary>
    public const double Blink = 0.02;

    public double Earned(double supply) => Realism * Revenue(supply);

    public double Promised(double freight) => (1 - Realism) * Revenue(freight);

    private double Revenue(double supply)
    {
        var sold = double.MinNative(supply, Headroom);
        return sold * (UnitValue - (Slope * sold));
    }
}
