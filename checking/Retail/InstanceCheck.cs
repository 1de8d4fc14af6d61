using FreightMarket.Model.Retail;

namespace FreightMarket.Checking.Retail;

/// <summary>Verifies routes for a benchmark instance.</summary>
internal static class InstanceCheck
{
    /// <summary>The cost of the routes by the rules alone. Customers that they leave out break no rule.</summary>
    public static double Check(this Instance instance, IReadOnlyList<int[]> routes, Verdict verdict)
    {
        verdict.AtMost("vehicles", "the number of routes", routes.Count, instance.Vehicles ?? int.MaxValue);
        var visits = routes.SelectMany(route => route).Append(instance.Depot).CountBy(node => node);
        foreach (var (node, _) in visits.Where(count => count.Value > 1))
        {
            verdict.Break("visits", $"node {node} is visited more than once");
        }

        var cost = 0.0;
        foreach (var (index, route) in routes.Index())
        {
            verdict.AtMost(
                "capacity",
                $"the load of route {index + 1}",
                route.Sum(node => instance.Nodes[node].Demand),
                instance.Capacity
            );
            var at = instance.Depot;
            var now = instance.Nodes[instance.Depot].From;
            foreach (var node in route.Append(instance.Depot))
            {
                cost += instance.Arc(at, node);
                var arrival = now + instance.Arc(at, node);
                var visit = instance.Nodes[node];
                verdict.AtMost("window", $"the arrival of route {index + 1} at node {node}", arrival, visit.To);
                now = Math.Max(arrival, visit.From) + visit.Service;
                at = node;
            }
        }

        return cost;
    }
}
