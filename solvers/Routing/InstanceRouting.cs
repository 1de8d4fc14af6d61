using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Routing;

/// <summary>Turns a benchmark instance into a routing problem, and a plan back into the instance's numbers.</summary>
internal sealed class InstanceRouting
{
    private readonly Instance _instance;

    /// <summary>The instance's node for each site of the problem.</summary>
    private readonly int[] _nodes;

    /// <summary>For each type, the numbers of its vehicles in the instance's fleet.</summary>
    private readonly IGrouping<InstanceVehicle, int>[] _alike;

    public InstanceRouting(Instance instance)
    {
        int[] customers = [.. instance.Customers];
        int[] nodes = [.. customers, .. instance.Depots];
        var pickups = instance.Pairs.Select(pair => pair.Pickup).ToHashSet();
        RoutingStop[] stops = [.. customers.Select(node => StopOf(instance.Nodes[node], pickups.Contains(node)))];
        var sites = nodes.Index().ToDictionary(site => site.Item, site => site.Index);
        _instance = instance;
        _nodes = nodes;
        _alike = [.. Enumerable.Range(0, instance.Fleet.Length).GroupBy(number => instance.Fleet[number])];

        // The limit on a route's length counts service times too, so they are km of the drives that lead to them.
        var travel = new RoutingTravel(nodes.Length, (from, to) => instance.Arc(nodes[from], nodes[to]))
        {
            Km = (from, to) => instance.Arc(nodes[from], nodes[to]) + (to < stops.Length ? stops[to].Operation : 0),
        };
        var costOfVehicle = instance.CountsVehiclesFirst ? AboveAnyDistance(travel) : 0;
        Problem = new RoutingProblem
        {
            Stops = stops,
            Pairs = Array.ConvertAll(instance.Pairs, pair => new StopPair(sites[pair.Pickup], sites[pair.Delivery])),
            Types = Array.ConvertAll(_alike, vehicles => TypeOf(vehicles.Key, vehicles.Count())),
            OperationCosts = false,
        };

        VehicleType TypeOf(InstanceVehicle vehicle, int listed) =>
            new()
            {
                Travel = travel,
                Depot = sites[vehicle.Depot],
                Count = instance.ListsVehicles ? listed : instance.Vehicles ?? VehicleType.Unlimited,
                Capacity = vehicle.Capacity,
                Opens = instance.Nodes[vehicle.Depot].From,
                Closes = instance.Nodes[vehicle.Depot].To,
                FixedDeparture = double.IsInfinity(vehicle.MaxDuration),
                CostPerUse = vehicle.FixedCost + costOfVehicle,
                CostPerMinute = vehicle.CostPerDistance,
                MaxMinutes = vehicle.MaxDuration,
                RangeKm = instance.MaxLength,
                ReloadMinutes = vehicle.Reloads ? 0 : null,
                Serves = vehicle.Customers is null ? null : Array.ConvertAll(customers, vehicle.MayServe),
            };
    }

    public RoutingProblem Problem { get; }

    public InstancePlan Describe(RoutePlan plan) =>
        new(
            _instance.ListsVehicles ? ByVehicle(plan.Routes) : Array.ConvertAll(plan.Routes, Nodes),
            [.. plan.Unserved.Select(stop => _nodes[stop]).Zip(plan.Causes)]
        );

    private static RoutingStop StopOf(InstanceNode node, bool isPickup) =>
        new(isPickup ? 0 : Math.Abs(node.Demand), node.Service, node.From, node.To, node.Release)
        {
            Pickup = isPickup ? node.Demand : 0,
        };

    /// <summary>A plan has fewer than two drives for each site, and none of them is longer than the longest.</summary>
    private static double AboveAnyDistance(RoutingTravel travel)
    {
        var longest = 1.0;
        for (var from = 0; from < travel.Sites; from++)
        {
            for (var to = 0; to < travel.Sites; to++)
            {
                var length = travel.Minutes(from, to);
                longest = length < Drive.Unreachable ? Math.Max(longest, length) : longest;
            }
        }

        return Math.Ceiling(2 * travel.Sites * longest);
    }

    private int[][] ByVehicle(PlannedRoute[] routes)
    {
        var byVehicle = Array.ConvertAll(_instance.Fleet, _ => Array.Empty<int>());
        foreach (var ofType in routes.GroupBy(route => route.Type))
        {
            foreach (var (route, vehicle) in ofType.Zip(_alike[ofType.Key]))
            {
                byVehicle[vehicle] = Nodes(route);
            }
        }

        return byVehicle;
    }

    private int[] Nodes(PlannedRoute route) =>
        Array.ConvertAll(route.Sites(Problem.Types[route.Type].Depot), site => _nodes[site]);
}
