using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Retail;

/// <summary>Routes and unserved customers, by their numbers in a .sol file.</summary>
internal sealed record InstancePlan(int[][] Routes, (int Customer, UnservedStopCause Cause)[] Unserved);

internal static class InstanceSolver
{
    public static InstancePlan Solve(Instance instance, RetailMethod method, RoutingBudget budget, long seed)
    {
        int[] nodes = [.. instance.Customers, instance.Depot];
        var timetable = new RouteTimetable(
            new RoutingProblem
            {
                Stops =
                [
                    .. instance
                        .Customers.Select(node => instance.Nodes[node])
                        .Select(node => new RoutingStop(node.Demand, node.Service, node.From, node.To)),
                ],
                Vehicles = instance.Vehicles ?? nodes.Length,
                Capacity = instance.Capacity,
                Minutes = (from, to) => instance.Arc(nodes[from], nodes[to]),
                Opens = instance.Nodes[instance.Depot].From,
                Closes = instance.Nodes[instance.Depot].To,
                FixedDeparture = true,
                OperationCosts = false,
            }
        );
        var plan = Router.Plan(timetable, method, budget, new Rng(seed, "solve"));
        return new InstancePlan(
            Array.ConvertAll(plan.Routes, route => Array.ConvertAll(route, stop => nodes[stop])),
            Array.ConvertAll(plan.Unserved, stop => (nodes[stop], StopReachability.Cause(timetable, stop)))
        );
    }
}
