using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// One vehicle's tour during a search, changed in place. Position 0 is the base, and leg k leaves position k.
/// </summary>
internal sealed class WorkingTour
{
    /// <summary>
    /// Legs are scored this many at a time, so the arrays have room for a last group that is not full.
    /// </summary>
    private const int Lanes = 4;

    private readonly Region _region;
    private readonly DriveMatrix _drives;
    private readonly bool[] _knows;
    private readonly int[] _sites;
    private readonly int[] _saved;
    private readonly double[] _loads;
    private readonly double[] _rooms;
    private readonly double[] _legs;
    private readonly double[] _charges;
    private readonly double[] _scores;
    private readonly double _service;
    private readonly double _mostMinutes;
    private int _savedCount;

    public WorkingTour(Region region, Tour tour)
    {
        _region = region;
        _drives = region.DrivesOf(tour.Depot);
        Depot = tour.Depot;
        Count = tour.Stops.Length;
        _service = region.Territory.Terms.ServiceMinutes;
        _mostMinutes = region.Territory.MostMinutes - 1e-9;
        _knows = Array.ConvertAll(region.Nodes, Depot.Knows);
        var size = region.Nodes.Length + 2 + Lanes;
        _scores = new double[size];
        _charges = new double[size];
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

    /// <summary>Whether the tour has changed since it was last kept or restored.</summary>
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

    /// <summary>Removes consecutive stops. Stops are counted from 0.</summary>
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
    public int BestLeg(int node, in InsertionScore scoring, TimePrice time, ref double best, Rng rng)
    {
        var highest = ScoreLegs(node, scoring, time);
        while (highest > best)
        {
            var leg = 0;
            while (_scores[leg] != highest)
            {
                leg++;
            }

            if (!rng.Chance(InsertionScore.Blink))
            {
                best = highest;
                return leg;
            }

            _scores[leg] = double.NegativeInfinity;
            highest = _scores.Take(Count + 1).Max();
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TourChange Removing(int stop)
    {
        var before = _sites[stop];
        var node = _sites[stop + 1];
        var after = _sites[stop + 2];
        var minutes = _drives.MinutesBetween(before, after) - _legs[stop] - _legs[stop + 1];
        var charge = _drives.Charges is null
            ? 0
            : _drives.ChargeBetween(before, after) - _charges[stop] - _charges[stop + 1];
        var delivered = LoadSegment.Added(
            _loads[stop],
            _region.Production[node],
            _region.Attraction[node],
            _rooms[stop + 1]
        );
        return new TourChange(minutes - _service, (minutes * Depot.CostPerMinute) + charge, -2 * delivered);
    }

    /// <summary>
    /// Reads a row of the matrix at four consecutive sites. Every site is within the region, so none is checked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Gather(ref double first, ref int sites)
    {
        return Vector256.Create(
            Unsafe.Add(ref first, sites),
            Unsafe.Add(ref first, Unsafe.Add(ref sites, 1)),
            Unsafe.Add(ref first, Unsafe.Add(ref sites, 2)),
            Unsafe.Add(ref first, Unsafe.Add(ref sites, 3))
        );
    }

    /// <summary>
    /// Scores the node's insertion on every leg, and returns the highest score. This is where the search spends its
    /// time. Each leg has its own lane of a vector, so the scores are the same on every processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ScoreLegs(int node, in InsertionScore scoring, TimePrice time)
    {
        var production = _region.Production[node];
        var attraction = _region.Attraction[node];
        var freight = double.MinNative(production, Depot.Capacity) + double.MinNative(attraction, Depot.Capacity);

        // The stop pays for its service, and for the overtime that it adds to what the tour has already.
        var overtimeSoFar = time.Overtime * double.MaxNative(0, -SpareMinutes);
        var onEveryLeg = Vector256.Create(scoring.Promised(freight) + overtimeSoFar - (time.Minute * _service));
        var spare = Vector256.Create(SpareMinutes - _service);
        var longestDetour = spare + Vector256.Create(time.MostOvertime);
        var rate = Depot.CostPerMinute + time.Minute;
        var overtimePrice = time.Overtime;
        var row = _drives.Cell(node, 0);
        ref var arriving = ref _drives.Reversed.Minutes[row];
        ref var leaving = ref _drives.Minutes[row];
        var none = Vector256.Create(double.NegativeInfinity);
        var highest = none;
        for (var leg = 0; leg <= Count; leg += Lanes)
        {
            var detour =
                Gather(ref arriving, ref _sites[leg])
                + Gather(ref leaving, ref _sites[leg + 1])
                - Vector256.LoadUnsafe(ref _legs[leg]);
            var cost = (detour * rate) + (Vector256.MaxNative(Vector256<double>.Zero, detour - spare) * overtimePrice);
            if (_drives.Charges is { } charges)
            {
                cost +=
                    Gather(ref _drives.Reversed.Charges![row], ref _sites[leg])
                    + Gather(ref charges[row], ref _sites[leg + 1])
                    - Vector256.LoadUnsafe(ref _charges[leg]);
            }

            var delivered = LoadSegment.Added(
                Vector256.LoadUnsafe(ref _loads[leg]),
                production,
                attraction,
                Vector256.LoadUnsafe(ref _rooms[leg])
            );
            var fits = Vector256.LessThanOrEqual(detour, longestDetour);
            var score = Vector256.ConditionalSelect(fits, onEveryLeg + scoring.Earned(delivered * 2) - cost, none);
            score.StoreUnsafe(ref _scores[leg]);
            highest = Vector256.MaxNative(highest, score);
        }

        var half = Vector128.MaxNative(highest.GetLower(), highest.GetUpper());
        return double.MaxNative(half[0], half[1]);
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
        var minutes = _drives.Minutes;
        var size = _drives.Size;
        var count = Count;
        var capacity = Depot.Capacity;
        double load = 0;
        double room = 0;
        double delivered = 0;
        double charge = 0;
        double travel = _legs[0] = minutes[(sites[0] * size) + sites[1]];
        _rooms[count] = 0;
        for (int position = 1, mirror = count; position <= count; position++, mirror--)
        {
            var node = sites[position];
            var other = sites[mirror];
            travel += _legs[position] = minutes[(node * size) + sites[position + 1]];
            delivered += double.MinNative(load, attraction[node]);
            _loads[position] = load = LoadSegment.LoadAfter(load, production[node], attraction[node], capacity);
            _rooms[mirror - 1] = room = LoadSegment.RoomBefore(room, production[other], attraction[other], capacity);
        }

        for (var leg = 0; _drives.Charges is { } charges && leg <= count; leg++)
        {
            charge += _charges[leg] = charges[(sites[leg] * size) + sites[leg + 1]];
        }

        // Past the last leg every detour is infinite, so nothing fits there.
        Vector256.Create(double.NegativeInfinity).StoreUnsafe(ref _legs[count + 1]);

        Cost = (travel * Depot.CostPerMinute) + charge;
        Supply = 2 * delivered;
        SpareMinutes = _mostMinutes - travel - (count * _service);
    }
}
