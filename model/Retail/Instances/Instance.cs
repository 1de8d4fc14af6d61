namespace FreightMarket.Model.Retail;

/// <summary>What is done to each arc's length before it counts.</summary>
internal enum Rounding
{
    None,

    /// <summary>To the nearest whole number, as in TSPLIB.</summary>
    Nearest,

    /// <summary>Cut to one decimal, as in the DIMACS challenge.</summary>
    Dimacs,
}

internal sealed record InstanceNode(double Demand, double Service, double From, double To);

/// <summary>A public routing benchmark. Its nodes count from 0 in the order of the file, as in a .sol file. Only distance costs.</summary>
internal sealed record Instance
{
    public required InstanceNode[] Nodes { get; init; }

    public int Depot { get; init; }

    public required double Capacity { get; init; }

    /// <summary>Null where the fleet has no limit.</summary>
    public int? Vehicles { get; init; }

    /// <summary>An arc's length and its travel time, before rounding.</summary>
    public required Func<int, int, double> Length { get; init; }

    /// <summary>At first, the one by which the best known values of this kind of file are counted.</summary>
    public required Rounding Rounding { get; init; }

    public IEnumerable<int> Customers => Enumerable.Range(0, Nodes.Length).Where(node => node != Depot);

    public double Arc(int from, int to) => from == to ? 0 : Rounding switch
    {
        Rounding.Nearest => Math.Floor(Length(from, to) + 0.5),
        Rounding.Dimacs => Math.Floor((10 * Length(from, to)) + 1e-9) / 10,
        _ => Length(from, to),
    };

    /// <summary>The cost of the routes by the rules alone. Customers that they leave out break no rule.</summary>
    public double Check(IReadOnlyList<int[]> routes, Verdict verdict)
    {
        verdict.AtMost("vehicles", "the number of routes", routes.Count, Vehicles ?? int.MaxValue);
        foreach (var (node, _) in routes.SelectMany(route => route).Append(Depot).CountBy(node => node).Where(visits => visits.Value > 1))
        {
            verdict.Break("visits", $"node {node} is visited more than once");
        }

        var cost = 0.0;
        foreach (var (index, route) in routes.Index())
        {
            verdict.AtMost("capacity", $"the load of route {index + 1}", route.Sum(node => Nodes[node].Demand), Capacity);
            var (at, now) = (Depot, Nodes[Depot].From);
            foreach (var node in route.Append(Depot))
            {
                cost += Arc(at, node);
                verdict.AtMost("window", $"the arrival of route {index + 1} at node {node}", now + Arc(at, node), Nodes[node].To);
                (at, now) = (node, Math.Max(now + Arc(at, node), Nodes[node].From) + Nodes[node].Service);
            }
        }

        return cost;
    }
}
