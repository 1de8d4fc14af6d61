using System.Numerics;
using System.Runtime.InteropServices;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.TestSupport.Routing;

/// <summary>
/// The exact answer to a problem of <see cref="SmallShipments"/>, which shares no code with the solvers. Labels find
/// each type's cheapest route over every set of stops, and the best partition then chooses among those routes. It knows
/// fixed departures, hard windows, two measures of load, pairs, reloads and driving limits.
/// </summary>
internal sealed class ExactShipments
{
    private const double Tolerance = 1e-7;

    private readonly RoutingStop[] _stops;
    private readonly StopPair[] _pairs;
    private readonly VehicleType _type;
    private readonly double _break;
    private readonly double[,] _legCosts;

    /// <summary>For each set of stops and each last stop, the labels that no other label dominates.</summary>
    private readonly List<Label>[] _labels;

    private ExactShipments(RoutingProblem problem, VehicleType type)
    {
        (_stops, _pairs, _type) = (problem.Stops, problem.Pairs, type);
        _break = type.DrivingLimit?.BreakMinutes ?? double.PositiveInfinity;
        _labels = new List<Label>[_stops.Length << _stops.Length];
        _legCosts = new double[type.Travel.Sites, type.Travel.Sites];
        for (var from = 0; from < type.Travel.Sites; from++)
        {
            for (var to = 0; to < type.Travel.Sites; to++)
            {
                // Where waiting is paid, all minutes are charged at the return.
                var busy = type.Travel.Minutes(from, to) + (to < _stops.Length ? _stops[to].Operation : 0);
                _legCosts[from, to] =
                    (type.CostPerKm * type.Travel.Km(from, to)) + (type.PaysWaiting ? 0 : type.CostPerMinute * busy);
            }
        }
    }

    /// <summary>The fewest stops that a plan leaves out, and the least cost of such a plan.</summary>
    public static (int Unserved, double Cost) Optimum(RoutingProblem problem)
    {
        var plans = NoRoutes(problem.Stops.Length);
        plans[0] = 0;
        foreach (var type in problem.Types)
        {
            var routes = new ExactShipments(problem, type).CheapestRoutes();
            var isLimited = type.Count < problem.Stops.Length;
            for (var vehicle = 0; vehicle < (isLimited ? type.Count : 1); vehicle++)
            {
                // A plan that is extended in place can be extended again, which suits an unlimited type.
                var before = isLimited ? [.. plans] : plans;
                for (var set = 1; set < plans.Length; set++)
                {
                    for (var part = set; part > 0; part = (part - 1) & set)
                    {
                        plans[set] = Math.Min(plans[set], before[set ^ part] + routes[part]);
                    }
                }
            }
        }

        return Enumerable
            .Range(0, plans.Length)
            .Where(set => double.IsFinite(plans[set]))
            .Min(set => (problem.Stops.Length - BitOperations.PopCount((uint)set), plans[set]));
    }

    private static double[] NoRoutes(int stops) => [.. Enumerable.Repeat(double.PositiveInfinity, 1 << stops)];

    private static bool Has(int set, int stop) => (set & (1 << stop)) != 0;

    private static Vector2 Measures(Load load) => new((float)load[0], (float)load[1]);

    private double[] CheapestRoutes()
    {
        var cheapest = NoRoutes(_stops.Length);
        Extend(new Label { Time = _type.Opens, Cost = _type.CostPerUse }, 0, _type.Depot);
        for (var set = 1; set < cheapest.Length; set++)
        {
            var open = Array.FindAll(_pairs, pair => Has(set, pair.Pickup) && !Has(set, pair.Delivery));
            var staying = open.Aggregate(Vector2.Zero, (sum, pair) => sum + Measures(_stops[pair.Pickup].Pickup));
            var reloaded = new List<Label>();
            for (var last = 0; last < _stops.Length; last++)
            {
                foreach (var label in _labels[(set * _stops.Length) + last] ?? [])
                {
                    Extend(label, set, last);
                    var home = Drive(label, last, _type.Depot);
                    if (open.Length == 0 && home.Time <= _type.Closes + Tolerance)
                    {
                        var wages = _type.PaysWaiting ? _type.CostPerMinute * (home.Time - _type.Opens) : 0;
                        cheapest[set] = Math.Min(cheapest[set], home.Cost + wages);
                    }

                    if (_type.ReloadMinutes is { } minutes)
                    {
                        Keep(reloaded, home with { Time = home.Time + minutes, Aboard = staying, Peak = staying });
                    }
                }
            }

            reloaded.ForEach(label => Extend(label, set, _type.Depot));
        }

        return cheapest;
    }

    private void Extend(Label label, int set, int from)
    {
        for (var next = 0; next < _stops.Length; next++)
        {
            var loaded = label;
            if (Has(set, next) || !Handle(ref loaded, set, next))
            {
                continue;
            }

            var arrived = Drive(loaded, from, next);
            var start = StartOfService(next, arrived.Time);
            var wait = start - arrived.Time;
            Serve(arrived with { Time = start, Driven = wait >= _break - Tolerance ? 0 : arrived.Driven }, set, next);
            if (wait > 0 && wait < _break && _type.DrivingLimit is not null)
            {
                Serve(arrived with { Time = StartOfService(next, arrived.Time + _break), Driven = 0 }, set, next);
            }
        }
    }

    /// <summary>Loads and unloads at a stop. It returns false if the goods are not on board or do not fit.</summary>
    private bool Handle(ref Label label, int set, int stop)
    {
        var isFromDepot = true;
        foreach (var pair in _pairs)
        {
            if (pair.Delivery == stop && !Has(set, pair.Pickup))
            {
                return false;
            }

            isFromDepot &= pair.Delivery != stop;
        }

        // Goods from the depot were on board at every earlier point of the trip.
        var delivery = Measures(_stops[stop].Delivery);
        label.Aboard += Measures(_stops[stop].Pickup) - (isFromDepot ? Vector2.Zero : delivery);
        label.Peak = Vector2.Max(label.Peak + (isFromDepot ? delivery : Vector2.Zero), label.Aboard);
        return Vector2.LessThanOrEqualAll(label.Peak, Measures(_type.Capacity));
    }

    private Label Drive(Label label, int from, int to)
    {
        var minutes = _type.Travel.Minutes(from, to);
        label.Cost += _legCosts[from, to];
        label.Time += minutes;
        if (_type.DrivingLimit is { DrivingMinutes: var limit })
        {
            for (label.Driven += minutes; label.Driven > limit + Tolerance; label.Driven -= limit)
            {
                label.Time += _break;
            }
        }

        return label;
    }

    private double StartOfService(int stop, double ready)
    {
        ReadOnlySpan<TimeWindow> only = [new(_stops[stop].From, _stops[stop].To)];
        foreach (var (from, to) in _stops[stop].Windows is { } several ? several : only)
        {
            if (ready <= to + Tolerance)
            {
                return Math.Max(ready, from);
            }
        }

        return double.PositiveInfinity;
    }

    private void Serve(Label label, int set, int stop)
    {
        label.Time += _stops[stop].Operation;
        if (double.IsFinite(label.Time) && label.Time <= _type.Closes + Tolerance)
        {
            Keep(_labels[((set | (1 << stop)) * _stops.Length) + stop] ??= [], label);
        }
    }

    private void Keep(List<Label> labels, in Label label)
    {
        var all = CollectionsMarshal.AsSpan(labels);
        foreach (ref var other in all)
        {
            if (Dominates(other, label))
            {
                return;
            }
        }

        var kept = 0;
        foreach (var other in all)
        {
            all[kept] = other;
            kept += Dominates(label, other) ? 0 : 1;
        }

        CollectionsMarshal.SetCount(labels, kept);
        labels.Add(label);
    }

    /// <summary>A driver who is a whole break ahead could rest now, so the minutes driven do not matter.</summary>
    private bool Dominates(in Label one, in Label other) =>
        one.Cost <= other.Cost
        && one.Time + (one.Driven <= other.Driven ? 0 : _break) <= other.Time
        && Vector2.LessThanOrEqualAll(one.Peak, other.Peak)
        && Vector2.LessThanOrEqualAll(one.Aboard, other.Aboard);

    /// <summary>A route so far. Loads are whole numbers, which single precision holds exactly.</summary>
    /// <param name="Driven">The minutes of driving since the last break.</param>
    /// <param name="Aboard">The goods that were picked up and are still on board.</param>
    /// <param name="Peak">The most that was on board during this trip.</param>
    private record struct Label(double Time, double Driven, double Cost, Vector2 Aboard, Vector2 Peak);
}
