using FreightMarket.Solvers.Routing.Fleets;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing;

/// <summary>
/// A plan that changes while its vehicles drive. It starts empty. Its owner fixes what has begun, asks what taking on
/// or giving up some jobs would cost, and commits the quotes that it wins. The problem must have every job that may
/// come.
/// </summary>
internal sealed class LivePlan
{
    private readonly FleetSpace _space;
    private readonly FleetPlan _plan;
    private readonly RouteSet _routes;
    private readonly Rng _rng;

    /// <summary>
    /// Each route's cost by its timetable. The search's own cost may include a term that breaks ties.
    /// </summary>
    private readonly double[] _costs;
    private long _version;

    public LivePlan(RoutingProblem problem, Rng rng, CancellationToken cancellation = default)
    {
        int[] stops = [.. Enumerable.Range(0, problem.Stops.Length)];
        var serves = Array.ConvertAll(StopReachability.Of(problem, cancellation), type =>
            Array.ConvertAll(stops, type.MayReach)
        );
        _space = FleetSpace.Of(problem, stops, serves, isSparse: false, cancellation);
        _plan = new FleetPlan(_space, [], _space.MostRoutes, rng);
        _routes = _plan.Routes;
        _costs = new double[_routes.Count];
        _rng = rng;
    }

    public double Cost => _costs.Sum();

    /// <summary>The type and the schedule of each vehicle that is in use, from its departure on.</summary>
    public IEnumerable<(int Type, RouteSchedule Schedule)> Schedules() =>
        from number in Enumerable.Range(0, _routes.Count)
        let route = _routes[number]
        where route.Length > 0
        select (route.Type.Number, route.Type.Timetable.Schedule(route.ProblemSites(), route.Start));

    /// <summary>
    /// Fixes every leg that has begun before the given time, so that no vehicle is diverted. No other drive can then
    /// start earlier than that time. Times must not go back.
    /// </summary>
    public void FixUntil(double time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, _routes.Unstarted?.NotBefore ?? time);
        _routes.Unstarted = new RouteStart(time);
        for (var number = 0; number < _routes.Count; number++)
        {
            if (_routes[number] is { Length: > 0 } route)
            {
                _routes.Draft.Begin(
                    route.Type,
                    route.Length,
                    route.Type.Timetable.StartAt(time, route.ProblemSites(), route.Start)
                );
                _routes.Draft.Add(route.Visits);
                _routes.Draft.Measure(route.Departure);
                _routes.Adopt(number);
            }
        }

        Keep();
    }

    /// <summary>
    /// What it would cost to give up some jobs and take on others, each in its cheapest place. The plan does not
    /// change.
    /// </summary>
    /// <param name="added">Jobs that the plan lacks, by their first stops.</param>
    /// <param name="removed">Jobs of the plan, by their first stops.</param>
    /// <returns>Null if an added job does not fit, or if a vehicle has already left for a removed job.</returns>
    public Quote? Quote(ReadOnlySpan<int> added, ReadOnlySpan<int> removed = default)
    {
        try
        {
            if (!Change(added, removed))
            {
                return null;
            }

            var changes = new RouteChange[_routes.Changed.Length];
            var cost = 0.0;
            foreach (var (index, number) in _routes.Changed.ToArray().Index())
            {
                changes[index] = new RouteChange(number, _routes[number].Type.Number, _routes[number].Visits.ToArray());
                cost += TrueCost(number) - _costs[number];
            }

            return double.IsFinite(cost) ? new Quote(cost, _version, changes) : null;
        }
        finally
        {
            _plan.Restore();
        }
    }

    /// <summary>Makes the change that was quoted. The plan must not have changed since the quote.</summary>
    public void Commit(Quote quote)
    {
        if (quote.PlanVersion != _version)
        {
            throw new InvalidOperationException("The plan has changed since the quote was made.");
        }

        // All the routes are emptied first, because a job may move from one of them to another.
        Array.ForEach(quote.Changes, change => _routes.Assign(_routes[change.Route].Visits, RouteSet.None));
        foreach (var (route, type, visits) in quote.Changes)
        {
            _routes.Lay(_routes.Draft, _routes[route], _space.Types[type], visits);
            _routes.Adopt(route);
            _routes.Assign(visits, route);
        }

        Keep();
    }

    /// <summary>Reorders the jobs that no vehicle has left for, and keeps each change that costs no more.</summary>
    public void Improve(StopRule stopRule)
    {
        var search = new RuinAndRecreate(_space, _plan, _rng, retriesUnserved: false);
        for (var iteration = 0L; !stopRule.IsReached(iteration); iteration++)
        {
            var before = _plan.Cost;
            if (search.Try(before) && _plan.Cost <= before)
            {
                Keep();
            }
            else
            {
                search.Undo();
            }
        }
    }

    private bool Change(ReadOnlySpan<int> added, ReadOnlySpan<int> removed)
    {
        foreach (var job in removed)
        {
            if (!_plan.TryRemove(job))
            {
                return false;
            }
        }

        foreach (var job in added)
        {
            if (_plan.IsServed(job) || _space.JobOf(job) != job)
            {
                throw new ArgumentException($"Stop {job} is in the plan, or begins no job.", nameof(added));
            }

            if (!_plan.TryInsertAnywhere(job))
            {
                return false;
            }
        }

        List<int> dropped = [];
        return _plan.Settle(dropped) && dropped.Count == 0;
    }

    private double TrueCost(int number) =>
        _routes[number] is { Length: > 0 } route ? route.Type.Timetable.Cost(route.ProblemSites(), route.Start) : 0;

    private void Keep()
    {
        foreach (var number in _routes.Changed)
        {
            _costs[number] = TrueCost(number);
        }

        _plan.Save();
        _version++;
    }
}

/// <summary>What a change would add to a plan's cost, and the routes that it would lead to.</summary>
internal sealed record Quote(double Cost, long PlanVersion, RouteChange[] Changes);

/// <summary>A route's new type and visits, in the search's own sites.</summary>
internal sealed record RouteChange(int Route, int Type, int[] Visits);
