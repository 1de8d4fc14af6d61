namespace FreightMarket.Solvers.Routing;

/// <summary>
/// The rules and costs of one vehicle type's routes, in the problem's own units. A route is its stops in order, with
/// the depot among them for each reload. The class is immutable, so threads share it.
/// </summary>
internal sealed class RouteTimetable(RoutingProblem problem, int type)
{
    private readonly RoutingStop[] _stops = problem.Stops;
    private readonly RoutingTravel _travel = problem.Types[type].Travel;

    public RoutingProblem Problem => problem;

    public VehicleType Type { get; } = problem.Types[type];

    public int Depot => Type.Depot;

    /// <summary>Whether a vehicle may have to wait for goods.</summary>
    public bool HasReleases { get; } = problem.Stops.Any(stop => stop.Ready > problem.Types[type].Opens);

    /// <summary>Whether a vehicle may miss a window, and pay a penalty or take a later window instead.</summary>
    public bool MayMissWindow { get; } = problem.SoftWindows || problem.Stops.Any(stop => stop.Windows is not null);

    /// <summary>When the pace of traffic changes, in order, until a week after the last event of any route.</summary>
    public double[] PaceChanges =>
        field ??= _travel.ByPeriod is { } table ? [.. table.Schedule!.Changes(Type.Opens, LastPaceChange).Order()] : [];

    private double LastPaceChange =>
        this.LastEvent([.. Enumerable.Range(0, _travel.Sites)]) + (7 * SpeedFactor.MinutesPerDay);

    public PlannedRoute Route(ReadOnlySpan<int> route) => PlannedRoute.Of(type, route, Depot);

    /// <summary>The least minutes of a drive.</summary>
    public double Minutes(int from, int to) => _travel.Minutes(from, to);

    public double Km(int from, int to) => _travel.Km?.Invoke(from, to) ?? 0;

    /// <summary>
    /// Like <see cref="Minutes"/>, but a forbidden drive takes none. The search may pass through routes with such
    /// drives, and avoids them by their cost alone.
    /// </summary>
    public double LenientMinutes(int from, int to) =>
        Minutes(from, to) is < Drive.Unreachable and var minutes ? minutes : 0;

    /// <summary>The lenient minutes of a drive that begins at the given time.</summary>
    public double MinutesAt(int from, int to, double departure) =>
        _travel.ByPeriod is { } table && Math.Max(from, to) < table.Count && Minutes(from, to) < Drive.Unreachable
            ? table.MinutesAt(from, to, departure)
            : LenientMinutes(from, to);

    /// <summary>The least cost of a drive; infinite if it is forbidden.</summary>
    public double Leg(int from, int to)
    {
        var minutes = Minutes(from, to);
        var byKm = Type.CostPerKm > 0 ? Type.CostPerKm * Km(from, to) : 0;
        return minutes < Drive.Unreachable
            ? (Type.CostPerMinute * minutes) + byKm + (_travel.Charge?.Invoke(from, to) ?? 0)
            : double.PositiveInfinity;
    }

    public double OperationCost(int stop) => problem.OperationCosts ? Type.CostPerMinute * _stops[stop].Operation : 0;

    /// <summary>The cost of a route at its best departure; infinite if it breaks a rule.</summary>
    public double Cost(ReadOnlySpan<int> route, RouteStart? start = null) =>
        route.IsEmpty ? 0
        : FitsVehicle(route) && LeastCost(route) is var least && double.IsFinite(least)
            ? least + Best(route, start).Extra
        : double.PositiveInfinity;

    /// <summary>A vehicle without stops is not used, so an empty route keeps every rule.</summary>
    public bool IsFeasible(ReadOnlySpan<int> route) =>
        route.IsEmpty
        || (FitsVehicle(route) && double.IsFinite(LeastCost(route)) && Estimate(route, Type.Opens).IsFeasible);

    /// <summary>The cost of a route's vehicle, legs and operations, which no departure can lower.</summary>
    public double LeastCost(ReadOnlySpan<int> route)
    {
        var cost = Type.CostPerUse;
        var at = Type.Start;
        foreach (var site in route)
        {
            cost += Leg(at, site) + (site == Depot ? 0 : OperationCost(site));
            at = site;
        }

        return cost + Leg(at, Type.End);
    }

    /// <inheritdoc cref="DepartureChoice.Best"/>
    public RouteTiming Best(ReadOnlySpan<int> route, RouteStart? start = null) =>
        new DepartureChoice(this, route, start).Best();

    /// <inheritdoc cref="DepartureChoice.Estimate"/>
    public RouteTiming Estimate(ReadOnlySpan<int> route, double departure, RouteStart? start = null) =>
        new DepartureChoice(this, route, start).Estimate(departure);

    /// <summary>One drive by a vehicle that is ready at the given time, if its driver needed no break.</summary>
    public RouteLeg Travel(int from, int to, double ready)
    {
        var clock = RouteClock.At(ready);
        new ForwardPass(this).StepWithoutBreaks(ref clock, from, to, out var leg);
        return leg;
    }

    /// <summary>
    /// When a vehicle that is ready at one site can at best be done at the next; infinite if that breaks a rule. It
    /// leaves out breaks, so it may only be used to rule routes out.
    /// </summary>
    public double Reach(int from, int to, double ready)
    {
        var clock = RouteClock.At(ready);
        return
            double.IsFinite(ready)
            && Minutes(from, to) < Drive.Unreachable
            && new ForwardPass(this).StepWithoutBreaks(ref clock, from, to, out _)
            ? clock.Now
            : double.PositiveInfinity;
    }

    public bool IsLate(int stop, double arrival) => arrival > _stops[stop].To + Limits.Slack;

    /// <summary>The drives and breaks of a feasible route at its best departure.</summary>
    public RouteSchedule Schedule(ReadOnlySpan<int> route, RouteStart? start = null)
    {
        var legs = Driven(route, start, out _);
        return new([.. legs.Select(leg => leg.Leg)], [.. legs.SelectMany(leg => leg.Breaks)]);
    }

    /// <summary>Whether the vehicle may serve these stops, holds their loads, and has the range.</summary>
    public bool FitsVehicle(ReadOnlySpan<int> route) =>
        HoldsLoads(route)
        && KeepsPairs(route)
        && (double.IsInfinity(Type.RangeKm) || Km(route) <= Type.RangeKm + Limits.Slack);

    /// <summary>Whether the vehicle may serve these stops and holds their loads. Pairs need not be complete.</summary>
    public bool HoldsLoads(ReadOnlySpan<int> route)
    {
        // The peak counts what the trip has carried so far, and each delivery from the depot raises it.
        Load peak = default,
            aboard = default,
            ofPairs = default;
        foreach (var site in route)
        {
            if (site == Depot)
            {
                peak = aboard = ofPairs;
            }
            else if (problem.Partners[site] == RoutingProblem.NoPartner)
            {
                peak = Load.Max(peak + _stops[site].Delivery, aboard += _stops[site].Pickup);
            }
            else
            {
                ofPairs += _stops[site].Pickup - _stops[site].Delivery;
                peak = Load.Max(peak, aboard += _stops[site].Pickup - _stops[site].Delivery);
            }

            if (!peak.FitsIn(Type.MostLoad) || (site == Depot ? Type.ReloadMinutes is null : !Type.MayServe(site)))
            {
                return false;
            }
        }

        return true;
    }

    public double Km(ReadOnlySpan<int> route)
    {
        var km = 0.0;
        var at = Type.Start;
        foreach (var site in route)
        {
            km += Km(at, site);
            at = site;
        }

        return km + Km(at, Type.End);
    }

    private bool KeepsPairs(ReadOnlySpan<int> route)
    {
        for (var place = 0; problem.Pairs.Length > 0 && place < route.Length; place++)
        {
            var stop = route[place];
            if (
                stop != Depot
                && problem.Partners[stop] is not RoutingProblem.NoPartner and var partner
                && !(problem.EndsPair(stop) ? route[..place] : route[place..]).Contains(partner)
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The legs of a feasible route at its best departure, each with the state before it.</summary>
    public DrivenLeg[] Driven(ReadOnlySpan<int> route, RouteStart? start, out RouteClock end)
    {
        var pass = new ForwardPass(this) { KeepsLegs = true };
        pass.Follow(route, Best(route, start).Departure, start);
        end = pass.End;
        var legs = new Stack<DrivenLeg>();
        for (var leg = end.Last; leg is not null; leg = leg.Before.Last)
        {
            legs.Push(leg);
        }

        return [.. legs];
    }
}
