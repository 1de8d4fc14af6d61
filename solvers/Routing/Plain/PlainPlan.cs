using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>The working plan of a plain problem.</summary>
internal sealed unsafe class PlainPlan : WorkingPlan
{
    private readonly WindowedRoutes _routes;
    private readonly StringRemoval _ruin;

    /// <summary>A route that breaks a window is left empty.</summary>
    public PlainPlan(ScaledProblem problem, PlannedRoute[] planned, int count, Rng rng)
    {
        _routes = new WindowedRoutes(problem, count);
        _ruin = new StringRemoval(_routes, rng);
        for (var route = 0; route < count; route++)
        {
            var stops = planned.ElementAtOrDefault(route)?.Stops ?? [];
            _routes.Link(route, stops);
            if (!_routes.Retime(route))
            {
                Array.ForEach(stops, _routes.Remove);
                _routes.Retime(route);
            }
        }

        _routes.Save();
    }

    public override double Cost => _routes.Legs;

    public override double PricedCost =>
        Cost
        + (IsOverloaded ? Penalties.Overload * _routes.Overload : 0)
        + (IsLate ? Penalties.Warp * _routes.Warp : 0);

    public override bool IsOverloaded => _routes.Overload > 0;

    public override bool IsLate => _routes.Warp > 0;

    public override double Recoverable => _routes.Detours;

    public override bool IsServed(int stop) => _routes.RouteOf[stop] != LinkedRoutes.None;

    public override void Calibrate()
    {
        _routes.Penalties = Penalties;
        _ruin.Calibrate();
    }

    public override int Ruin(int seed, int[] removed) => _ruin.Around(seed, removed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryInsert(int job, double bound, bool blinks)
    {
        var position = _routes.BestPosition(job, bound);
        return Insert(
            job,
            blinks && position != LinkedRoutes.None ? _routes.BestPosition(job, bound, position) : position
        );
    }

    public override bool TryOpen(int job) =>
        _routes.EmptyStart() is not LinkedRoutes.None and var start
        && _routes.FitsAlone(job, start)
        && Insert(job, start);

    public override bool Settle(List<int> dropped) => true;

    public override void Save() => _routes.Save();

    public override void Restore() => _routes.Restore();

    public override IPlanCopy NewCopy() => new Links(_routes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Insert(int stop, int position)
    {
        if (position != LinkedRoutes.None)
        {
            _routes.Insert(stop, position);
        }

        return position != LinkedRoutes.None;
    }

    /// <summary>A copy of each position's successor.</summary>
    private sealed class Links(LinkedRoutes routes) : IPlanCopy
    {
        private readonly int[] _next = new int[routes.Positions];

        public void Update() => new Span<int>(routes.Next, routes.Positions).CopyTo(_next);

        public IEnumerable<PlannedRoute> Routes() =>
            Enumerable.Range(routes.FirstStart, routes.Count).Select(RouteFrom);

        private PlannedRoute RouteFrom(int start)
        {
            var stops = new List<int>();
            for (var stop = _next[start]; stop != start; stop = _next[stop])
            {
                stops.Add(stop);
            }

            return new PlannedRoute(0, stops.ToArray());
        }
    }
}
