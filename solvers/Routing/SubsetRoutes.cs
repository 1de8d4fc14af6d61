using System.Numerics;

namespace FreightMarket.Solvers.Routing;

/// <summary>Finds one type's cheapest route over each subset of a few stops.</summary>
internal sealed class SubsetRoutes
{
    // Work counts the beginnings of routes that are tried. A route that is timed counts as several.
    private const int WorkToImprove = 30_000;
    private const int WorkOfTiming = 10;

    private readonly RouteTimetable _timetable;
    private readonly RoutingProblem _problem;
    private readonly VehicleType _type;
    private readonly int[] _stops;
    private readonly double[] _loads;
    private readonly CancellationToken _cancellation;
    private long _workLeft = long.MaxValue;

    private SubsetRoutes(RouteTimetable timetable, int[] stops, RoutesBySubset routes, CancellationToken cancellation)
    {
        _timetable = timetable;
        _problem = timetable.Problem;
        _type = timetable.Type;
        _stops = stops;
        _cancellation = cancellation;
        Routes = routes;
        _loads = new double[1 << stops.Length];
        for (var set = 1; set < Costs.Length; set++)
        {
            _loads[set] =
                _loads[set & (set - 1)] + _problem.Stops[stops[BitOperations.TrailingZeroCount(set)]].Quantity;
        }
    }

    private RoutesBySubset Routes { get; }

    private double[] Costs => Routes.Costs;

    private int[]?[] Orders => Routes.Orders;

    public static RoutesBySubset Best(RouteTimetable timetable, int[] stops, CancellationToken cancellation)
    {
        var search = new SubsetRoutes(timetable, stops, new RoutesBySubset(stops.Length), cancellation);
        if (timetable.Problem.GoesByClock || timetable.Problem.HasFleets)
        {
            search.Enumerate();
        }
        else
        {
            search.Label();
        }

        return search.Routes;
    }

    /// <summary>Replaces known routes by any cheaper ones that a little work finds.</summary>
    public static void Improve(
        RoutesBySubset known,
        RouteTimetable timetable,
        int[] stops,
        CancellationToken cancellation
    ) => new SubsetRoutes(timetable, stops, known, cancellation) { _workLeft = WorkToImprove }.Enumerate();

    private void Enumerate() => Enumerate(new int[2 * _stops.Length], 0, 0, _type.Opens);

    // When drives go by the clock or waiting is paid, being earlier may cost more or less by any amount, so no
    // beginning of a route rules out another.
    private void Enumerate(int[] route, int length, int set, double now)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (--_workLeft < 0)
        {
            return;
        }

        var order = route.AsSpan(0, length);
        var isOnTrip = length > 0 && route[length - 1] != _type.Depot;
        if (isOnTrip && _timetable.LeastCost(order) < Costs[set])
        {
            _workLeft -= WorkOfTiming;
            var cost = _timetable.Cost(order);
            if (cost < Costs[set])
            {
                Costs[set] = cost;
                Orders[set] = order.ToArray();
            }
        }

        var at = length == 0 ? _type.Start : route[length - 1];
        for (var next = 0; next < _stops.Length; next++)
        {
            var stop = route[length] = _stops[next];
            if (
                (set & (1 << next)) != 0
                || (_problem.EndsPair(stop) && !order.Contains(_problem.Partners[stop]))
                || !_timetable.HoldsLoads(route.AsSpan(0, length + 1))
            )
            {
                continue;
            }

            var done = _timetable.Reach(at, stop, now);
            if (double.IsFinite(done))
            {
                Enumerate(route, length + 1, set | (1 << next), done);
            }
        }

        if (isOnTrip && set != Costs.Length - 1 && _type.ReloadMinutes is { } reload)
        {
            var back = _timetable.Reach(at, _type.Depot, now);
            if (double.IsFinite(back))
            {
                route[length] = _type.Depot;
                Enumerate(route, length + 1, set, back + reload);
            }
        }
    }

    // Dynamic programming: for each set and last stop, it keeps the partial routes that no other one dominates.
    private void Label()
    {
        var count = _stops.Length;
        var labels = new List<PartialRoute>?[Costs.Length * count];
        var start = new PartialRoute(
            null,
            _type.Depot,
            0,
            _type.Opens,
            _type.FixedDeparture ? _type.Opens : double.PositiveInfinity
        );
        for (var set = 0; set < Costs.Length; set++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var partials =
                set == 0 ? [start] : labels.AsSpan(set * count, count).ToArray().SelectMany(kept => kept ?? []);
            foreach (var partialRoute in partials)
            {
                Close(set, partialRoute);
                for (var next = 0; next < count; next++)
                {
                    if (CanAdd(set, next))
                    {
                        Extend(partialRoute, _stops[next], labels[((set | (1 << next)) * count) + next] ??= []);
                    }
                }
            }

            Array.Clear(labels, set * count, count);
        }
    }

    private bool CanAdd(int set, int next) =>
        (set & (1 << next)) == 0 && _loads[set | (1 << next)] <= _type.MostLoad[0];

    private void Close(int set, PartialRoute partialRoute)
    {
        var cost = partialRoute.Cost + _timetable.Leg(partialRoute.Site, _type.Depot);
        if (
            cost < Costs[set]
            && double.IsFinite(_timetable.Reach(partialRoute.Site, _type.Depot, partialRoute.Earliest))
        )
        {
            var order = new Stack<int>();
            for (var at = partialRoute; at.Before is not null; at = at.Before)
            {
                order.Push(at.Site);
            }

            Costs[set] = cost;
            Orders[set] = [.. order];
        }
    }

    // Under soft windows there are two ways on: leave early enough for this stop, or pay and keep the choice of leaving
    // later.
    private void Extend(PartialRoute before, int site, List<PartialRoute> kept)
    {
        var stop = _problem.Stops[site];
        var minutes = _timetable.Minutes(before.Site, site);
        var earliest = before.Earliest + minutes;
        var latest = before.Latest + minutes;
        var cost = before.Cost + _timetable.Leg(before.Site, site) + _timetable.OperationCost(site);
        var done = Math.Max(earliest, stop.From) + stop.Operation;
        if (double.IsInfinity(cost) || done > _type.Closes + Limits.Slack)
        {
            return;
        }

        if (!_timetable.IsLate(site, earliest))
        {
            var arrival = Math.Max(earliest, Math.Min(latest, stop.To));
            Keep(
                cost + (_problem.EarlyPenalty * Math.Max(0, stop.From - arrival)),
                Math.Max(arrival, stop.From) + stop.Operation
            );
        }

        if (_problem.SoftWindows && _timetable.IsLate(site, latest))
        {
            Keep(cost + _problem.LatePenalty, latest + stop.Operation);
        }

        void Keep(double total, double last)
        {
            foreach (var other in kept)
            {
                if (other.Earliest <= done && other.Cost + WaitingRisk(other.Latest, last) <= total)
                {
                    return;
                }
            }

            for (var index = kept.Count - 1; index >= 0; index--)
            {
                if (done <= kept[index].Earliest && total + WaitingRisk(last, kept[index].Latest) <= kept[index].Cost)
                {
                    kept.RemoveAt(index);
                }
            }

            kept.Add(new PartialRoute(before, site, total, done, last));
        }
    }

    /// <summary>The most that a vehicle pays for waiting, beyond one that can be done later.</summary>
    private double WaitingRisk(double latest, double otherLatest) =>
        _problem.EarlyPenalty > 0 && otherLatest > latest ? _problem.EarlyPenalty * (otherLatest - latest) : 0;

    /// <summary>
    /// The first stops of a route. By its choice of departure, it can be done at any time from earliest to latest at
    /// this cost.
    /// </summary>
    private sealed record PartialRoute(PartialRoute? Before, int Site, double Cost, double Earliest, double Latest);
}
