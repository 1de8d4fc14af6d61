namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// Trips with their numbers of trucks, and what they leave of each row. Loads that are left pay the penalty.
/// </summary>
internal sealed class TripPlan(TripModel model, int[] capacity)
{
    private readonly OrderedDictionary<ContinuousMove, int> _trucks = [];

    public TripPlan(TripModel model)
        : this(model, model.Capacity) { }

    public TripModel Model => model;

    /// <summary>What there was of each row before any trip.</summary>
    public int[] Capacity => capacity;

    public int[] Left { get; } = [.. capacity];

    public IReadOnlyDictionary<ContinuousMove, int> Trucks => _trucks;

    public double TripCost => _trucks.Sum(trip => trip.Key.Cost * trip.Value);

    public long Unserved => Left.Take(model.Lanes).Sum(loads => (long)loads);

    public double Cost => TripCost + (Unserved * model.Penalty);

    /// <summary>The trucks must fit; a negative number takes some off.</summary>
    public void Add(ContinuousMove move, int trucks)
    {
        foreach (var row in move.Rows)
        {
            Left[row] -= trucks;
        }

        if ((_trucks[move] = _trucks.GetValueOrDefault(move) + trucks) == 0)
        {
            _trucks.Remove(move);
        }
    }

    /// <summary>Adds as many of the trucks as fit, and returns that number.</summary>
    public int Take(ContinuousMove move, int trucks = int.MaxValue)
    {
        trucks = Math.Min(trucks, move.Fits(Left));
        if (trucks > 0)
        {
            Add(move, trucks);
        }

        return Math.Max(0, trucks);
    }

    public TripPlan Copy() => new TripPlan(model, capacity).Include(this);

    /// <summary>Adds the trips of a plan that was made from what this one has left.</summary>
    public TripPlan Include(TripPlan rest)
    {
        foreach (var (move, trucks) in rest.Trucks)
        {
            Add(move, trucks);
        }

        return this;
    }

    /// <summary>
    /// Gives each load that is left a truck of its own, where one is free and costs less than the penalty.
    /// </summary>
    public TripPlan WithDirectTrips()
    {
        var direct = Enumerable.Range(0, model.Lanes).Where(lane => Left[lane] > 0).SelectMany(model.DirectTrips);
        foreach (var move in direct.Where(move => move.Cost < model.Penalty).OrderBy(move => move.Cost))
        {
            Take(move);
        }

        return this;
    }

    /// <summary>This plan, unless the other is cheaper by more than rounding.</summary>
    public TripPlan Or(TripPlan other) =>
        other.TripCost - TripCost + ((other.Unserved - Unserved) * model.Penalty) < -1e-6 ? other : this;
}
