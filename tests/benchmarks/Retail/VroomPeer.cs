using System.Text.Json;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Vroom;

namespace FreightMarket.Benchmarks.Retail;

/// <summary>Runs VROOM on an instance with pairs, on one thread and at its default level of search.</summary>
internal static class VroomPeer
{
    /// <summary>VROOM takes whole numbers. Drives are rounded up, so that its routes keep the true windows.</summary>
    private const double Scale = 1_000;

    /// <summary>It is above the length of any route, and the sum over a fleet still fits VROOM's 32 bits.</summary>
    private const double FixedCost = 10_000 * Scale;

    public static async Task<(int[][] Routes, double CpuSeconds)> Solve(string program, Instance instance)
    {
        using var scratch = new Scratch();
        var input = scratch.Write("in.json", JsonSerializer.Serialize(Problem(instance)));
        using var running = new Running(program, ["-i", input, "-o", scratch["out.json"], "-t", "1", "-x", "5"]);
        var outcome = (await running.Ended).Succeeded();
        var routes = VroomSolution.FromJson(File.ReadAllText(scratch["out.json"])).Routes;
        return (Array.ConvertAll(routes, Nodes), outcome.CpuSeconds);
    }

    private static int[] Nodes(VroomRoute route) => Array.ConvertAll(route.Steps[1..^1], step => (int)step.Id.Value);

    private static object Problem(Instance instance)
    {
        var nodes = Enumerable.Range(0, instance.Nodes.Length);

        // Where the fleet has no limit, it gets a vehicle for every four stops, as Li and Lim's instances have.
        return new
        {
            vehicles = Enumerable.Range(1, instance.Vehicles ?? (instance.Nodes.Length / 4)).Select(Vehicle),
            shipments = instance.Pairs.Select(pair => new
            {
                amount = new[] { (long)instance.Nodes[pair.Pickup].Demand },
                pickup = Step(pair.Pickup),
                delivery = Step(pair.Delivery),
            }),
            matrices = new
            {
                car = new { durations = nodes.Select(from => nodes.Select(to => Up(instance.Arc(from, to)))) },
            },
        };

        object Vehicle(int id) =>
            new
            {
                id,
                start_index = 0,
                end_index = 0,
                capacity = new[] { (long)instance.Fleet[0].Capacity },
                time_window = Window(0),
                costs = new { @fixed = (long)FixedCost },
            };

        object Step(int node) =>
            new
            {
                id = node,
                location_index = node,
                service = Up(instance.Nodes[node].Service),
                time_windows = new[] { Window(node) },
            };

        long[] Window(int node) => [Up(instance.Nodes[node].From), (long)(instance.Nodes[node].To * Scale)];
    }

    private static long Up(double time) => (long)Math.Ceiling(time * Scale);
}
