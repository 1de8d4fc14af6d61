namespace FreightMarket.Solvers.Retail;

/// <summary>
/// The times and costs of one vehicle type's routes, in the problem's own units. A route is its stops in order, with
/// the depot among them for each reload. It is immutable, so threads share it.
/// </summary>
internal sealed partial class RouteTimetable
{
    private const double Slack = Limits.Slack;

    private readonly RoutingStop[] _stops;
    private readonly RoutingTravel _travel;
    private readonly int _typeNumber;
    private readonly bool _isPlain;

    public RouteTimetable(RoutingProblem problem, int type)
    {
        Problem = problem;
        Type = problem.Types[type];
        Depot = Type.Depot;
        HasReleases = problem.Stops.Any(stop => stop.Ready > Type.Opens);
        _stops = problem.Stops;
        _travel = Type.Travel;
        _typeNumber = type;
        _isPlain = Type.IsPlain && !HasReleases;
    }

    public RoutingProblem Problem { get; }

    public VehicleType Type { get; }

    public int Depot { get; }

    /// <summary>Whether a vehicle may have to wait for goods.</summary>
    public bool HasReleases { get; }

    public PlannedRoute Route(ReadOnlySpan<int> route) => PlannedRoute.Of(_typeNumber, route, Depot);

    /// <summary>The least minutes of a drive.</summary>
    public double Minutes(int from, int to) => _travel.Minutes(from, to);

    public double Km(int from, int to) => _travel.Km?.Invoke(from, to) ?? 0;

    /// <summary>
    /// Like <see cref="Minutes"/>, but a forbidden drive takes none. The search may pass through routes with such
    /// drives, and avoids them by their cost alone.
    /// </summary>
    public double LenientMinutes(int from, int to)
    {
        var minutes = Minutes(from, to);
        return minutes < Drive.Unreachable ? minutes : 0;
    }

    /// <summary>The least cost of a drive; infinite if it is forbidden.</summary>
    public double Leg(int from, int to)
    {
        var minutes = Minutes(from, to);
        var byKm = Type.CostPerKm > 0 ? Type.CostPerKm * Km(from, to) : 0;
        return minutes < Drive.Unreachable
            ? (Type.CostPerMinute * minutes) + byKm + (_travel.Charge?.Invoke(from, to) ?? 0)
            : double.PositiveInfinity;
    }

    public double OperationCost(int stop) => Problem.OperationCosts ? Type.CostPerMinute * _stops[stop].Operation : 0;

    /// <summary>The cost of a route at its best departure; infinite if it breaks a rule.</summary>
    public double Cost(ReadOnlySpan<int> route) =>
        IsFeasible(route) ? LeastCost(route) + Best(route).Extra : double.PositiveInfinity;

    /// <summary>Leaving later never arrives earlier, so the earliest departure decides all but the duration.</summary>
    public bool IsFeasible(ReadOnlySpan<int> route) =>
        FitsVehicle(route)
        && (Follow(route, Type.Opens).IsFeasible || (double.IsFinite(Type.MaxMinutes) && Best(route).IsFeasible))
        && double.IsFinite(LeastCost(route));

    /// <summary>The cost of a route's vehicle, legs and operations, which no departure can lower.</summary>
    public double LeastCost(ReadOnlySpan<int> route)
    {
        var cost = route.IsEmpty ? 0 : Type.CostPerUse;
        var at = Depot;
        foreach (var site in route)
        {
            cost += Leg(at, site) + (site == Depot ? 0 : OperationCost(site));
            at = site;
        }

        return cost + Leg(at, Depot);
    }

    /// <summary>When a vehicle that is ready to go leaves, once any ban has passed, and when it arrives.</summary>
    public (double Departure, double Arrival) Travel(int from, int to, double ready)
    {
        var arrival = ready + MinutesAt(from, to, ready);
        while (_travel.Bans is { } bans && arrival > ready && (Barring(bans[from]) ?? Barring(bans[to])) is { } ban)
        {
            ready = ban.To;
            arrival = ready + MinutesAt(from, to, ready);
        }

        return (ready, arrival);

        Ban? Barring(Ban[] bans)
        {
            foreach (var ban in bans)
            {
                if (ready < ban.To - Slack && arrival > ban.From + Slack)
                {
                    return ban;
                }
            }

            return null;
        }
    }

    /// <summary>
    /// When a vehicle that is ready at one site is done at the next, or back; infinite if that breaks a rule.
    /// </summary>
    public double Reach(int from, int to, double ready)
    {
        var arrival = Minutes(from, to) < Drive.Unreachable ? Travel(from, to, ready).Arrival : double.PositiveInfinity;
        if (to == Depot)
        {
            return arrival <= Type.Closes + Slack ? arrival : double.PositiveInfinity;
        }

        return IsLate(to, arrival) && !Problem.SoftWindows
            ? double.PositiveInfinity
            : Math.Max(arrival, _stops[to].From) + _stops[to].Operation;
    }

    public bool IsLate(int stop, double arrival) => arrival > _stops[stop].To + Slack;

    /// <summary>Drives the route from the given departure, or from when its first goods are ready.</summary>
    public RouteTiming Follow(ReadOnlySpan<int> route, double departure) =>
        WithinDuration(FollowAtAnyLength(route, departure));

    /// <summary>The drives of a feasible route at its best departure.</summary>
    public List<RouteLeg> Legs(ReadOnlySpan<int> route)
    {
        var legs = new List<RouteLeg>();
        var now = Best(route).Departure;
        var at = Depot;
        for (var place = 0; place <= route.Length; place++)
        {
            var to = place < route.Length ? route[place] : Depot;
            var (departure, arrival) = Travel(at, to, now);
            legs.Add(new RouteLeg(at, to, departure, arrival));
            if (place < route.Length)
            {
                now =
                    to == Depot
                        ? Reloaded(route[(place + 1)..], arrival)
                        : Math.Max(arrival, _stops[to].From) + _stops[to].Operation;
            }

            at = to;
        }

        return legs;
    }

    /// <summary>Whether the vehicle may serve these stops, holds each trip's load, and has the range.</summary>
    private bool FitsVehicle(ReadOnlySpan<int> route)
    {
        var load = 0.0;
        var km = 0.0;
        var hasRange = double.IsFinite(Type.RangeKm);
        var at = Depot;
        foreach (var site in route)
        {
            load = site == Depot ? 0 : load + _stops[site].Quantity;
            km += hasRange ? Km(at, site) : 0;
            at = site;
            if (load > Type.MostLoad || (site == Depot ? Type.ReloadMinutes is null : !Type.MayServe(site)))
            {
                return false;
            }
        }

        return !hasRange || km + Km(at, Depot) <= Type.RangeKm + Slack;
    }

    private RouteTiming WithinDuration(RouteTiming timing) =>
        timing.Minutes > Type.MaxMinutes + Slack ? RouteTiming.Infeasible : timing;

    private RouteTiming FollowAtAnyLength(ReadOnlySpan<int> route, double departure)
    {
        departure = HasReleases ? Math.Max(departure, Release(route)) : departure;
        var now = departure;
        var extra = 0.0;
        var busy = 0.0;
        var at = Depot;
        for (var place = 0; place < route.Length; place++)
        {
            var site = route[place];
            now = Arrive(at, site, now, ref extra, ref busy);
            at = site;
            if (site == Depot)
            {
                now = Reloaded(route[(place + 1)..], now);
                continue;
            }

            if (now < _stops[site].From)
            {
                extra += Problem.EarlyPenalty * (_stops[site].From - now);
                now = _stops[site].From;
            }
            else if (IsLate(site, now))
            {
                if (!Problem.SoftWindows)
                {
                    return RouteTiming.Infeasible;
                }

                extra += Problem.LatePenalty;
            }

            now += _stops[site].Operation;
            busy += _stops[site].Operation;
        }

        now = Arrive(at, Depot, now, ref extra, ref busy);
        var isHeld = !_isPlain && _travel.Bans is not null && !route.IsEmpty;
        var minutes = now - (isHeld ? Travel(Depot, route[0], departure).Departure : departure);
        extra += Type.PaysWaiting ? Type.CostPerMinute * (minutes - busy) : 0;
        return now > Type.Closes + Slack ? RouteTiming.Infeasible : new RouteTiming(departure, extra, now, minutes);
    }

    /// <summary>When the goods for the first trip of these sites are ready.</summary>
    private double Release(ReadOnlySpan<int> sites)
    {
        var release = Type.Opens;
        for (var place = 0; HasReleases && place < sites.Length && sites[place] != Depot; place++)
        {
            release = Math.Max(release, _stops[sites[place]].Ready);
        }

        return release;
    }

    /// <summary>When a vehicle that came back to its depot is ready for the rest of its route.</summary>
    private double Reloaded(ReadOnlySpan<int> rest, double arrival) =>
        Math.Max(arrival + (Type.ReloadMinutes ?? 0), Release(rest));

    private double Arrive(int from, int to, double ready, ref double extra, ref double busy)
    {
        var least = LenientMinutes(from, to);
        if (!_travel.GoesByClock)
        {
            busy += least;
            return ready + least;
        }

        var (departure, arrival) = Travel(from, to, ready);
        extra += Type.CostPerMinute * (arrival - departure - least);
        busy += arrival - departure;
        return arrival;
    }

    private double MinutesAt(int from, int to, double departure) =>
        _travel.ByPeriod is { } table && Minutes(from, to) < Drive.Unreachable
            ? table.MinutesAt(from, to, departure)
            : LenientMinutes(from, to);
}
