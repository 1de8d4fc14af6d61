using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Market.Tours;

/// <summary>What a move adds to a tour's minutes, cost and supply.</summary>
internal readonly record struct TourChange(double Minutes, double Cost, double Supply)
{
    public static TourChange operator +(TourChange a, TourChange b) =>
        new(a.Minutes + b.Minutes, a.Cost + b.Cost, a.Supply + b.Supply);

    public static TourChange operator -(TourChange a, TourChange b) =>
        new(a.Minutes - b.Minutes, a.Cost - b.Cost, a.Supply - b.Supply);
}

/// <summary>
/// An immutable tour that prices a change of one stop in constant time. Leg k leads to stop k; the last leg leads home.
/// </summary>
internal sealed class Tour
{
    private readonly TourChange[] _legs;

    /// <summary>On each leg, the most that can be on board.</summary>
    private readonly double[] _loads;

    /// <summary>
    /// On each leg, how much of a load the rest of the tour could deliver, beyond what it does alone.
    /// </summary>
    private readonly double[] _rooms;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tour(Territory territory, Depot depot, int[] stops)
    {
        Territory = territory;
        Depot = depot;
        Stops = stops;
        _legs = new TourChange[Legs];
        _loads = new double[Legs];
        _rooms = new double[Legs];
        var total = new TourChange(stops.Length * territory.Terms.ServiceMinutes, 0, 0);
        for (var leg = 0; leg < Legs; leg++)
        {
            _legs[leg] = Drive(From(leg), To(leg));
            total += _legs[leg];
        }

        var delivered = 0.0;
        for (int stop = 0, mirror = stops.Length - 1; stop < stops.Length; stop++, mirror--)
        {
            delivered += Math.Min(_loads[stop], Attraction(stops[stop]));
            _loads[stop + 1] = LoadAfter(_loads[stop], stops[stop]);
            _rooms[mirror] = LoadSegment.RoomBefore(
                _rooms[mirror + 1],
                Production(stops[mirror]),
                Attraction(stops[mirror]),
                depot.Capacity
            );
        }

        Total = total with { Supply = 2 * delivered };
    }

    public Territory Territory { get; }

    public Depot Depot { get; }

    public int[] Stops { get; }

    public TourChange Total { get; }

    public int Legs => Stops.Length + 1;

    public bool IsEmpty => Stops.Length == 0;

    public double SpareMinutes => Territory.MostMinutes - Total.Minutes;

    private TourChange Service => new(Territory.Terms.ServiceMinutes, 0, 0);

    public int From(int leg) => leg == 0 ? Depot.Site : Stops[leg - 1];

    public int To(int leg) => leg == Stops.Length ? Depot.Site : Stops[leg];

    public TourChange Leg(int leg) => _legs[leg];

    public TourChange Drive(int from, int to) => Territory.Drive(Depot, from, to);

    public bool Fits(TourChange change) => change.Minutes <= SpareMinutes;

    /// <summary>The change from driving to the node and serving it, instead of driving the leg.</summary>
    public TourChange Reaching(int node, int leg) => Drive(From(leg), node) + Service - _legs[leg];

    public double SupplyAdded(int node, int leg) => Added(node, leg, leg);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TourChange Inserting(int node, int leg) =>
        (Reaching(node, leg) + Drive(node, To(leg))) with
        {
            Supply = SupplyAdded(node, leg),
        };

    /// <summary>The supply that two nodes add. The second leg must not come before the first leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SupplyAdded(int first, int firstLeg, int second, int secondLeg)
    {
        var load = LoadAfter(_loads[firstLeg], first);
        for (var stop = firstLeg; stop < secondLeg; stop++)
        {
            load = LoadAfter(load, Stops[stop]);
        }

        return SupplyAdded(first, firstLeg)
            + (2 * LoadSegment.Added(load, Production(second), Attraction(second), _rooms[secondLeg]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TourChange Removing(int stop) =>
        (Drive(From(stop), To(stop + 1)) - _legs[stop] - _legs[stop + 1] - Service) with
        {
            Supply = -Added(Stops[stop], stop, stop + 1),
        };

    public TourChange Replacing(int stop, int node) =>
        (Drive(From(stop), node) + Drive(node, To(stop + 1)) - _legs[stop] - _legs[stop + 1]) with
        {
            Supply = Added(node, stop, stop + 1) - Added(Stops[stop], stop, stop + 1),
        };

    /// <summary>Returns false if the drive to the node alone takes more time than giving up the stop frees.</summary>
    public bool MayReplace(int stop, int node) => Fits(Drive(From(stop), node) - _legs[stop] - _legs[stop + 1]);

    /// <summary>The leg where the node fits and gains most, or -1.</summary>
    public (int Leg, double Gain) BestInsertion(int node, Func<TourChange, double> gain)
    {
        var best = (Leg: -1, Gain: double.NegativeInfinity);
        for (var leg = 0; leg < Legs && (!Territory.IsMetric || Fits(Service)); leg++)
        {
            // The drive back from the node is looked up only if the drive there fits, since it is a likely cache miss.
            if (!Fits(Service - _legs[leg]) || !Fits(Reaching(node, leg)))
            {
                continue;
            }

            var change = Inserting(node, leg);
            var value = Fits(change) ? gain(change) : double.NegativeInfinity;
            if (value > best.Gain)
            {
                best = (leg, value);
            }
        }

        return best;
    }

    public Tour Visiting(int[] stops) => new(Territory, Depot, stops);

    public Tour With(int node, int leg) => Visiting([.. Stops.AsSpan(0, leg), node, .. Stops.AsSpan(leg)]);

    public Tour Without(int stop) => Visiting([.. Stops.AsSpan(0, stop), .. Stops.AsSpan(stop + 1)]);

    /// <summary>Returns the tour without the lost nodes, cut down to the time limit if necessary.</summary>
    public Tour Dropping(Predicate<int> isLost)
    {
        var rest = Array.Exists(Stops, isLost) ? Visiting(Array.FindAll(Stops, node => !isLost(node))) : this;

        // Where the triangle inequality fails, a tour with fewer stops can take longer.
        return rest.WithinTimeLimit();
    }

    /// <summary>Drops the stops that save most time until the tour is short enough.</summary>
    public Tour WithinTimeLimit()
    {
        var tour = this;
        while (tour.SpareMinutes < 0)
        {
            tour = tour.Without(Enumerable.Range(0, tour.Stops.Length).MinBy(stop => tour.Removing(stop).Minutes));
        }

        return tour;
    }

    /// <summary>Returns the amounts that carry the tour's whole supply, picked up as late as possible.</summary>
    public (double Pickup, double Delivery)[] Amounts()
    {
        var amounts = new (double Pickup, double Delivery)[Stops.Length];
        var load = 0.0;
        for (var stop = Stops.Length - 1; stop >= 0; stop--)
        {
            amounts[stop] = (Math.Min(load, Production(Stops[stop])), Math.Min(_loads[stop], Attraction(Stops[stop])));
            load += amounts[stop].Delivery - amounts[stop].Pickup;
        }

        return amounts;
    }

    private double Production(int node) => Territory.Production[node];

    private double Attraction(int node) => Territory.Attraction[node];

    private double LoadAfter(double load, int node) =>
        LoadSegment.LoadAfter(load, Production(node), Attraction(node), Depot.Capacity);

    private double Added(int node, int before, int after) =>
        2 * LoadSegment.Added(_loads[before], Production(node), Attraction(node), _rooms[after]);
}
