using FreightMarket.Model.Retail;

namespace FreightMarket.Checking.Retail;

/// <summary>
/// Verifies routes for a benchmark instance. Route k is vehicle k's, and a depot inside a route is a reload.
/// </summary>
internal static class InstanceCheck
{
    /// <summary>The cost of the routes by the rules alone. Customers that they leave out break no rule.</summary>
    public static double Check(this Instance instance, IReadOnlyList<int[]> routes, Verdict verdict)
    {
        var vehicles = instance.Vehicles ?? int.MaxValue;
        verdict.AtMost("vehicles", "the number of routes", routes.Count, vehicles);
        var visits = routes.SelectMany(route => route).Where(node => !instance.IsDepot(node)).CountBy(node => node);
        foreach (var (node, _) in visits.Where(count => count.Value > 1))
        {
            verdict.Break("visits", $"node {node} is visited more than once");
        }

        CheckPairs(instance, routes, verdict);
        var cost = 0.0;
        foreach (var (index, route) in routes.Take(vehicles).Index().Where(route => route.Item.Length > 0))
        {
            var vehicle = instance.Vehicle(index);
            var name = $"route {index + 1}";
            CheckTrips(instance, vehicle, route, name, verdict);
            CheckTimes(instance, vehicle, route, name, verdict);
            cost += vehicle.FixedCost + (vehicle.CostPerDistance * Length(instance, vehicle, route, name, verdict));
        }

        return cost;
    }

    private static void CheckPairs(Instance instance, IReadOnlyList<int[]> routes, Verdict verdict)
    {
        var visits = new (int Route, int Place)?[instance.Nodes.Length];
        foreach (var (index, route) in routes.Index())
        {
            foreach (var (place, node) in route.Index())
            {
                visits[node] = (index, place);
            }
        }

        foreach (var (pickup, delivery) in instance.Pairs)
        {
            if (visits[pickup]?.Route != visits[delivery]?.Route)
            {
                verdict.Break("pairing", $"the pickup {pickup} and its delivery {delivery} are not on one route");
            }
            else if (visits[pickup]?.Place > visits[delivery]?.Place)
            {
                verdict.Break("order", $"the delivery {delivery} comes before its pickup {pickup}");
            }
        }
    }

    private static double Length(Instance instance, InstanceVehicle vehicle, int[] route, string name, Verdict verdict)
    {
        var length = 0.0;
        foreach (var (from, to) in route.Prepend(vehicle.Depot).Zip(route.Append(vehicle.Depot)))
        {
            length += instance.Arc(from, to);
            if (instance.Arc(from, to) >= Drive.Unreachable)
            {
                verdict.Break("arcs", $"{name} takes the forbidden arc from node {from} to node {to}");
            }
        }

        var service = route.Where(node => !instance.IsDepot(node)).Sum(node => instance.Nodes[node].Service);
        verdict.AtMost(
            "distance",
            $"the length of {name} with its service times",
            length + service,
            instance.MaxLength
        );
        return length;
    }

    private static void CheckTrips(
        Instance instance,
        InstanceVehicle vehicle,
        int[] route,
        string name,
        Verdict verdict
    )
    {
        // Only the delivery of a pair has a negative demand. Without pairs, the peak is the sum of the trip's demands.
        var (load, peak) = (0.0, 0.0);
        foreach (var (place, node) in route.Append(vehicle.Depot).Index())
        {
            if (!instance.IsDepot(node))
            {
                load += instance.Nodes[node].Demand;
                peak = Math.Max(peak, load);
                if (!vehicle.MayServe(node))
                {
                    verdict.Break("allowed", $"the vehicle of {name} may not serve node {node}");
                }

                continue;
            }

            verdict.AtMost("capacity", $"the load of {name}", peak, vehicle.Capacity);
            (load, peak) = (0, 0);
            if (place < route.Length && !(vehicle.Reloads && node == vehicle.Depot))
            {
                verdict.Break("reload", $"the vehicle of {name} may not reload at node {node}");
            }
        }
    }

    // A later departure takes the place of waiting, until some window would be missed.
    private static void CheckTimes(
        Instance instance,
        InstanceVehicle vehicle,
        int[] route,
        string name,
        Verdict verdict
    )
    {
        var departure = Math.Max(instance.Nodes[vehicle.Depot].From, Release(0));
        var now = departure;
        var waited = 0.0;
        var mostDelay = double.PositiveInfinity;
        var at = vehicle.Depot;
        foreach (var (place, node) in route.Append(vehicle.Depot).Index())
        {
            var arrival = now + instance.Arc(at, node);
            var visit = instance.Nodes[node];
            verdict.AtMost("window", $"the arrival of {name} at node {node}", arrival, visit.To);
            mostDelay = Math.Min(mostDelay, waited + Math.Max(0, visit.To - arrival));
            var start = Math.Max(arrival, instance.IsDepot(node) ? Release(place + 1) : visit.From);
            waited += start - arrival;
            now = start + (instance.IsDepot(node) ? 0 : visit.Service);
            at = node;
        }

        var duration = now - departure - Math.Min(waited, mostDelay);
        verdict.AtMost("duration", $"the duration of {name}", duration, vehicle.MaxDuration);

        double Release(int first) =>
            route
                .Skip(first)
                .TakeWhile(node => !instance.IsDepot(node))
                .Select(node => instance.Nodes[node].Release)
                .DefaultIfEmpty()
                .Max();
    }
}
