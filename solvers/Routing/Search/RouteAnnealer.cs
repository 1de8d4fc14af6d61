using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// Simulated annealing over ruined and rebuilt plans. Once all stops are served, routes may pass the capacity or be
/// late, at penalties that follow the share of plans that do: between two tight plans there is often no way that keeps
/// the rules.
/// </summary>
internal sealed class RouteAnnealer
{
    private const int IterationsPerStep = 100;

    private readonly int _stops;
    private readonly WorkingPlan _routes;
    private readonly RuinAndRecreate _rebuilder;
    private readonly Rng _rng;
    private readonly StopRule _stopRule;
    private readonly IPlanCopy _best;
    private readonly IPlanCopy _last;
    private (int Unserved, double Cost) _bestScore = (int.MaxValue, 0);
    private double _lastCost;

    /// <summary>Starts from the routes, with every other job inserted where it fits.</summary>
    public RouteAnnealer(ISearchSpace space, PlannedRoute[] routes, Rng rng, StopRule stopRule)
    {
        var unserved = space.Count - routes.Sum(route => route.Length);
        _stops = space.Count;
        _routes = space.Load(routes, routes.Length == 0 ? unserved : 3 + (unserved / 4), rng);
        _rng = rng;
        _stopRule = stopRule;
        _rebuilder = new RuinAndRecreate(space, _routes, rng);
        _rebuilder.Fill(stopRule.Cancellation);
        _best = _routes.NewCopy();
        _last = _routes.NewCopy();
        RecordPlan();
    }

    public RoutePlan Best => PlanOf(_best, _bestScore.Cost);

    /// <summary>The number of jobs that the best plan leaves out.</summary>
    public int Unserved => _bestScore.Unserved;

    /// <summary>
    /// Inserts the jobs that found no place, even if that overloads a route or makes it late. If all jobs are known to
    /// fit, the penalties then lead to a plan that serves them more surely than waiting for room does.
    /// </summary>
    public RouteAnnealer Squeezed(Penalties penalties)
    {
        _routes.Penalties = penalties;
        _routes.Calibrate();
        _rebuilder.Fill(_stopRule.Cancellation);
        RecordPlan();
        return this;
    }

    /// <summary>
    /// Cools from <paramref name="hot"/> to <paramref name="cold"/> over the iterations of <paramref name="length"/>.
    /// It ends early if the whole search runs out of time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AnnealingOutcome Anneal(
        StopRule length,
        double hot,
        double cold,
        Penalties penalties,
        AnnealingSchedule schedule
    )
    {
        var routes = _routes;
        var rebuilder = _rebuilder;
        for (var done = 0L; !length.IsReached(done) && !_stopRule.IsOutOfTime; done += IterationsPerStep)
        {
            var temperature = hot * Math.Pow(cold / hot, length.Spent(done));
            routes.Penalties = rebuilder.Unserved.Length == 0 ? penalties : Penalties.Forbidding;
            routes.Calibrate();
            var withinCapacity = 0.0;
            var onTime = 0.0;

            for (var iteration = (long)Math.Min(IterationsPerStep, length.Work - done); iteration > 0; iteration--)
            {
                // Drawing the threshold first lets a hopeless rebuilding stop early.
                var limit = routes.PricedCost - (temperature * Math.Log(1 - _rng.NextDouble()));
                if (
                    rebuilder.Try(limit)
                    && (
                        rebuilder.Missed.Length < rebuilder.Retried.Length
                        || routes.PricedCost + OperationChange() <= limit
                    )
                )
                {
                    rebuilder.Keep();
                    RecordPlan();
                }
                else
                {
                    rebuilder.Undo();
                }

                withinCapacity += routes.IsOverloaded ? 0 : 1;
                onTime += routes.IsLate ? 0 : 1;
            }

            penalties = schedule.Adjust(penalties, withinCapacity / IterationsPerStep, onTime / IterationsPerStep);
        }

        return new AnnealingOutcome(Best, PlanOf(_last, _lastCost), penalties);
    }

    /// <summary>
    /// Seeks a plan that serves more stops, at any cost. A stop gains weight while it is left out, and a plan is kept
    /// if it leaves out less weight, so the hard stops get their places and the easy ones move round them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cover(StopRule length, long[] absences)
    {
        for (var iteration = 0; !length.IsReached(iteration) && Unserved > 0; iteration++)
        {
            if (
                _rebuilder.Try(double.PositiveInfinity, extraMisses: 2)
                && (
                    _rebuilder.Missed.Length < _rebuilder.Retried.Length
                    || Weight(_rebuilder.Missed) < Weight(_rebuilder.Retried)
                )
            )
            {
                _rebuilder.Keep();
                RecordPlan();
            }
            else
            {
                _rebuilder.Undo();
            }

            foreach (var stop in _rebuilder.Missed)
            {
                absences[stop]++;
            }
        }

        long Weight(ReadOnlySpan<int> stops)
        {
            var weight = 0L;
            foreach (var stop in stops)
            {
                weight += absences[stop];
            }

            return weight;
        }
    }

    // Operations cost the same in every plan, unless it serves other stops.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OperationChange() =>
        _rebuilder.Retried.IsEmpty
            ? 0
            : _rebuilder.OperationCost(_rebuilder.Retried) - _rebuilder.OperationCost(_rebuilder.Missed);

    private RoutePlan PlanOf(IPlanCopy copy, double cost)
    {
        PlannedRoute[] routes = [.. copy.Routes().Where(route => route.Length > 0)];
        return new RoutePlan(
            routes,
            [.. Enumerable.Range(0, _stops).Except(routes.SelectMany(route => route.Stops))],
            cost
        );
    }

    /// <summary>Remembers the current plan as the last, and perhaps the best, if it keeps every rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecordPlan()
    {
        if (_routes.IsOverloaded || _routes.IsLate)
        {
            return;
        }

        var unserved = _rebuilder.Unserved;
        _lastCost = _routes.Cost - _rebuilder.OperationCost(unserved);
        _last.Update();
        if (
            unserved.Length < _bestScore.Unserved
            || (unserved.Length == _bestScore.Unserved && _lastCost < _bestScore.Cost)
        )
        {
            _bestScore = (unserved.Length, _lastCost);
            _best.Update();
        }
    }
}
