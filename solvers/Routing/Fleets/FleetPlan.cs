using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>The working plan of a problem with fleets or shipments.</summary>
internal sealed class FleetPlan : WorkingPlan
{
    private readonly FleetSpace _space;
    private readonly RouteSet _routes;
    private readonly Inserter _inserter;
    private readonly VehicleChoice _vehicles;
    private readonly FleetRuin _ruin;
    private readonly BestTimings? _timings;
    private bool _mustOpen;

    /// <summary>
    /// A route whose type has no vehicle left gets another type, and a route that breaks a rule is trimmed.
    /// </summary>
    public FleetPlan(FleetSpace space, PlannedRoute[] planned, int count, Rng rng)
    {
        _space = space;
        _routes = new RouteSet(space, count);
        _inserter = new Inserter(space, _routes);
        _vehicles = new VehicleChoice(space, _routes, rng);
        _ruin = new FleetRuin(space, _routes, _vehicles, rng);
        _timings = space.Scale.NeedsTimetable ? new BestTimings() : null;
        foreach (var (number, route) in planned.Take(count).Index())
        {
            if ((_routes.Idle[route.Type] > 0 ? space.Types[route.Type] : _vehicles.AnyIdleType()) is { } type)
            {
                Replace(number, type, route.Sites(RouteSet.None));
                _vehicles.TakeBest(number);
            }
        }

        Settle([]);
        Save();
    }

    public override double Cost => _routes.Cost;

    public override double PricedCost => _routes.PricedCost;

    public override bool IsOverloaded => _routes.IsOverloaded;

    public override bool IsLate => _routes.IsLate;

    public override double Recoverable => _space.Traits.IsSparse ? double.PositiveInfinity : _ruin.Recoverable;

    public override bool IsServed(int stop) => _routes.RouteOf[stop] != RouteSet.None;

    public override void Calibrate()
    {
        _routes.SetPenalties(Penalties);
        _ruin.Calibrate();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Ruin(int seed, int[] removed)
    {
        var count = _ruin.Around(seed, removed);
        _inserter.OnlyType = _ruin.NewType;
        _mustOpen = _ruin.NewType is not null;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryInsert(int job, double bound, bool blinks)
    {
        if (_mustOpen && Insert(_inserter.FindAlone(job, _ruin.NewType!)))
        {
            _mustOpen = false;
            return true;
        }

        var place = _inserter.Find(job, bound);
        return Insert(blinks && place is not null ? _inserter.Find(job, bound, barred: place) : place);
    }

    // The type is drawn, since the cheapest type for one job is seldom the best for a whole route.
    public override bool TryOpen(int job) =>
        _vehicles.AnyIdleType() is { } type && Insert(_inserter.FindAlone(job, type));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Settle(List<int> dropped)
    {
        for (var index = 0; index < _routes.Changed.Length; index++)
        {
            var number = _routes.Changed[index];
            if (
                (_routes[number].Gaps > 0 && !_space.KeepsGaps) || RouteSet.IsForbidden(_routes.Priced(_routes[number]))
            )
            {
                Trim(number, dropped);
            }

            if (_space.Types.Length > 1)
            {
                _vehicles.TakeBest(number);
            }

            if (
                _timings is not null
                && _routes[number] is { TimeCost: > 0 } route
                && _timings.Of(route) is var best
                && best.Extra < route.TimeCost
            )
            {
                _routes.Retime(number, best);
            }
        }

        _routes.Recount();

        // No penalty could outweigh such a dear vehicle, so a vehicle may be saved only by a plan that keeps the rules.
        return !_space.Traits.VehiclesComeFirst || _routes.Used >= _routes.UsedWhenSaved || !(IsOverloaded || IsLate);
    }

    public override void Save() => _routes.Save();

    public override void Restore() => _routes.Restore();

    public override IPlanCopy NewCopy() => new Copy(_routes);

    private bool Insert(Insertion? found)
    {
        if (found is { } place)
        {
            _inserter.Insert(place);
        }

        return found is not null;
    }

    private void Replace(int route, SearchType type, ReadOnlySpan<int> visits)
    {
        _routes.Assign(_routes[route].Visits, RouteSet.None);
        _routes.Lay(_routes.Draft, _routes[route], type, visits);
        _routes.Adopt(route);
        _routes.Assign(visits, route);
    }

    /// <summary>
    /// Jobs are inserted across gaps, so that a chain of them can join a route. What still has a gap is cut out.
    /// </summary>
    private void Trim(int number, List<int> dropped)
    {
        var route = _routes[number];
        var (type, visits, sites) = (route.Type, route.Visits.ToArray(), route.ProblemSites().ToArray());
        var kept = RouteTrimming.Trim(type.Timetable, sites);
        Replace(number, type, Array.ConvertAll(kept, site => visits[Array.IndexOf(sites, site)]));

        // The timetable allows a little more rounding than the search does.
        if (RouteSet.IsForbidden(_routes.Priced(_routes[number])))
        {
            Replace(number, type, []);
        }

        dropped.AddRange(visits.Where(site => site < _space.Count && !IsServed(site) && _space.JobOf(site) == site));
    }

    /// <summary>A copy of each route, which is renewed only if the route has changed.</summary>
    private sealed class Copy(RouteSet routes) : IPlanCopy
    {
        private readonly (long Version, SearchType? Type, List<int>? Visits)[] _copies = new (
            long,
            SearchType?,
            List<int>?
        )[routes.Count];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Update()
        {
            for (var number = 0; number < _copies.Length; number++)
            {
                ref var copy = ref _copies[number];
                if (copy.Version != routes.Versions[number])
                {
                    copy = (routes.Versions[number], routes[number].Type, copy.Visits ?? []);
                    copy.Visits.Clear();
                    copy.Visits.AddRange(routes[number].Visits);
                }
            }
        }

        public IEnumerable<PlannedRoute> Routes() =>
            _copies
                .Where(copy => copy.Type is not null)
                .Select(copy => PlannedRoute.Of(copy.Type!.Number, [.. copy.Visits!], copy.Type.Depot));
    }
}
