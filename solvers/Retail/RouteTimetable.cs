using FreightMarket.Model.Travel;

namespace FreightMarket.Solvers.Retail;

/// <summary>The times and costs of routes, in the problem's own units. It is immutable, so threads share it.</summary>
internal sealed partial class RouteTimetable
{
    private const double Slack = Limits.Slack;
    private const int MostSitesKept = 2_048;

    private readonly RoutingStop[] _stops;
    private readonly double[]? _minutes;

    public RouteTimetable(RoutingProblem problem)
    {
        Problem = problem;
        _stops = problem.Stops;
        var sites = _stops.Length + 1;
        if (sites <= MostSitesKept)
        {
            _minutes = new double[sites * sites];
            for (var cell = 0; cell < _minutes.Length; cell++)
            {
                var (from, to) = Math.DivRem(cell, sites);
                _minutes[cell] = from == to ? 0 : problem.Minutes(from, to);
            }
        }
    }

    public RoutingProblem Problem { get; }

    /// <summary>The least minutes of a drive.</summary>
    public double Minutes(int from, int to) =>
        _minutes?[(from * (_stops.Length + 1)) + to] ?? (from == to ? 0 : Problem.Minutes(from, to));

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
        return minutes < Drive.Unreachable
            ? minutes + (Problem.Charge?.Invoke(from, to) ?? 0)
            : double.PositiveInfinity;
    }

    public double OperationCost(int stop) => Problem.OperationCosts ? _stops[stop].Operation : 0;

    /// <summary>The cost of a route at its best departure; infinite if it breaks a rule.</summary>
    public double Cost(ReadOnlySpan<int> route) =>
        IsFeasible(route) ? LeastCost(route) + Best(route).Extra : double.PositiveInfinity;

    /// <summary>Leaving later never arrives earlier, so the earliest departure decides.</summary>
    public bool IsFeasible(ReadOnlySpan<int> route) =>
        Problem.Load(route) <= Problem.MostLoad
        && Follow(route, Problem.Opens).IsFeasible
        && double.IsFinite(LeastCost(route));

    /// <summary>The cost of a route's legs and operations, which no departure can lower.</summary>
    public double LeastCost(ReadOnlySpan<int> route)
    {
        var cost = 0.0;
        var at = Problem.Depot;
        foreach (var stop in route)
        {
            cost += Leg(at, stop) + OperationCost(stop);
            at = stop;
        }

        return cost + Leg(at, Problem.Depot);
    }

    /// <summary>When a vehicle that is ready to go leaves, once any ban has passed, and when it arrives.</summary>
    public (double Departure, double Arrival) Travel(int from, int to, double ready)
    {
        var arrival = ready + MinutesAt(from, to, ready);
        while (Problem.Bans is { } bans && arrival > ready && (Barring(bans[from]) ?? Barring(bans[to])) is { } ban)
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
        if (to == Problem.Depot)
        {
            return arrival <= Problem.Closes + Slack ? arrival : double.PositiveInfinity;
        }

        return IsLate(to, arrival) && !Problem.SoftWindows
            ? double.PositiveInfinity
            : Math.Max(arrival, _stops[to].From) + _stops[to].Operation;
    }

    public bool IsLate(int stop, double arrival) => arrival > _stops[stop].To + Slack;

    /// <summary>Drives the route from the given departure.</summary>
    public RouteTiming Follow(ReadOnlySpan<int> route, double departure)
    {
        var now = departure;
        var extra = 0.0;
        var at = Problem.Depot;
        foreach (var stop in route)
        {
            now = Arrive(at, stop, now, ref extra);
            if (now < _stops[stop].From)
            {
                extra += Problem.EarlyPenalty * (_stops[stop].From - now);
                now = _stops[stop].From;
            }
            else if (IsLate(stop, now))
            {
                if (!Problem.SoftWindows)
                {
                    return RouteTiming.Infeasible;
                }

                extra += Problem.LatePenalty;
            }

            now += _stops[stop].Operation;
            at = stop;
        }

        now = Arrive(at, Problem.Depot, now, ref extra);
        return now > Problem.Closes + Slack ? RouteTiming.Infeasible : new RouteTiming(departure, extra, now);
    }

    private double Arrive(int from, int to, double ready, ref double extra)
    {
        if (!Problem.GoesByClock)
        {
            return ready + LenientMinutes(from, to);
        }

        var (departure, arrival) = Travel(from, to, ready);
        extra += arrival - departure - LenientMinutes(from, to);
        return arrival;
    }

    private double MinutesAt(int from, int to, double departure) =>
        Problem.ByPeriod is { } table && Minutes(from, to) < Drive.Unreachable
            ? table.Matrix!.MinutesAt(table.Rows[from], table.Rows[to], departure)
            : LenientMinutes(from, to);
}
