using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>Chooses each route's vehicle type, and with it the route's depot and shift.</summary>
internal sealed class VehicleChoice(FleetSpace space, RouteSet routes, Rng rng)
{
    /// <summary>
    /// A change of type must save this share of a usual drive, so that equal types are not swapped for ever.
    /// </summary>
    private const double LeastGain = 1e-6;

    private readonly SearchType[] _types = space.Types;

    /// <summary>A second draft, for the other route of a trade.</summary>
    private readonly FleetRoute _other = new(space);

    /// <summary>A random type that has an idle vehicle, if there is such a type.</summary>
    public SearchType? AnyIdleType()
    {
        var offset = rng.Next(_types.Length);
        for (var index = 0; index < _types.Length; index++)
        {
            if (routes.Idle[(index + offset) % _types.Length] > 0)
            {
                return _types[(index + offset) % _types.Length];
            }
        }

        return null;
    }

    /// <summary>Gives a route the cheapest type that is idle, or that another route can trade for its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeBest(int route)
    {
        foreach (var type in routes[route].Length > 0 ? _types : [])
        {
            var now = routes[route];
            var priced = routes.Priced(now) - (LeastGain * space.Scale.UsualCost);
            if (type == now.Type || !(LeastPriced(now, type) < priced))
            {
                continue;
            }

            var gain = priced - Lay(routes.Draft, now, type);
            if (gain > 0 && routes.Idle[type.Number] > 0)
            {
                routes.Adopt(route);
            }
            else if (gain > 0 && Trader(type, now.Type, gain) is not RouteSet.None and var other)
            {
                var given = now.Type;
                routes.Adopt(route);
                Lay(routes.Draft, routes[other], given);
                routes.Adopt(other);
            }
        }
    }

    /// <summary>
    /// How much of a ruined route's cost another type, or stops that fill its waits, might still save.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MostSaved(FleetRoute route)
    {
        var least = route.Cost - route.TimeCost;
        foreach (var type in route.Length > 0 ? _types : [])
        {
            if (type != route.Type && routes.Idle[type.Number] > 0 && route.Peak.FitsIn(type.Capacity))
            {
                least = double.MinNative(least, route.LeastCostAs(type));
            }
        }

        return route.Cost - least;
    }

    /// <summary>A route of one type that would take the other type for less than the given loss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Trader(SearchType has, SearchType takes, double loss)
    {
        for (var route = 0; route < routes.Count; route++)
        {
            if (routes[route] is { Length: > 0 } other && other.Type == has)
            {
                var most = routes.Priced(other) + loss;
                if (LeastPriced(other, takes) < most && Lay(_other, other, takes) < most && _other.Gaps == 0)
                {
                    return route;
                }
            }
        }

        return RouteSet.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeastPriced(FleetRoute route, SearchType type) =>
        route.LeastCostAs(type) + (routes.OverloadPrice * route.Peak.Over(type.Capacity, space.Scale.Weights));

    private double Lay(FleetRoute draft, FleetRoute route, SearchType type) =>
        routes.Lay(draft, route, type, route.Visits) is var priced && draft.Gaps <= route.Gaps
            ? priced
            : double.PositiveInfinity;
}
