using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Retail;

/// <summary>Turns a benchmark instance into a routing problem, and a plan back into the instance's numbers.</summary>
internal sealed class InstanceRouting
{
    /// <summary>The instance's node for each site of the problem.</summary>
    private readonly int[] _nodes;

    public InstanceRouting(Instance instance)
    {
        int[] nodes = [.. instance.Customers, instance.Depot];
        var customers = instance.Customers.Select(node => instance.Nodes[node]);
        var problem = new RoutingProblem
        {
            Stops = [.. customers.Select(node => new RoutingStop(node.Demand, node.Service, node.From, node.To))],
            Vehicles = instance.Vehicles ?? nodes.Length,
            Capacity = instance.Capacity,
            Minutes = (from, to) => instance.Arc(nodes[from], nodes[to]),
            Opens = instance.Nodes[instance.Depot].From,
            Closes = instance.Nodes[instance.Depot].To,
            FixedDeparture = true,
            OperationCosts = false,
        };
        _nodes = nodes;
        Timetable = new RouteTimetable(problem);
    }

    public RouteTimetable Timetable { get; }

    public InstancePlan Describe(RoutePlan plan) =>
        new(
            Array.ConvertAll(plan.Routes, route => Array.ConvertAll(route, stop => _nodes[stop])),
            Array.ConvertAll(plan.Unserved, stop => (_nodes[stop], StopReachability.Cause(Timetable, stop)))
        );
}
