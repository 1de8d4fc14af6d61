using FreightMarket.Model.Market;

namespace FreightMarket.TestSupport.Market;

/// <summary>
/// Writes a team orienteering instance of Chao, Golden and Wasil as a market whose profit is its score.
/// </summary>
internal static class Orienteering
{
    /// <summary>The files in a folder, with the published scores from its scores.txt.</summary>
    public static (string File, double Score)[] Instances(string folder) =>
        [
            .. File.ReadAllLines(Path.Combine(folder, "scores.txt"))
                .Select(line => line.Split(' '))
                .Select(row => (Path.Combine(folder, row[0]), double.Parse(row[1]))),
        ];

    /// <summary>
    /// Each point produces its score, and each vehicle has a node at the end point that takes it all. The base is left
    /// from the start point and reached at the end point.
    /// </summary>
    public static Scenario Read(string file, long seed = 1)
    {
        var rows = File.ReadAllLines(file).Where(line => line.Contains(';')).Select(line => line.Split(';')).ToArray();
        var vehicles = int.Parse(rows[1][1]);
        var points = rows[3..]
            .Select(row => (At: new Point(double.Parse(row[0]), double.Parse(row[1])), Score: double.Parse(row[2])))
            .ToArray();
        var total = points.Sum(point => point.Score);
        var nodes = points[1..^1]
            .Select(
                (point, index) => (Node: new MarketNode { Id = $"n{index + 1}", Production = point.Score }, point.At)
            )
            .ToList();
        nodes.AddRange(
            Enumerable
                .Range(1, vehicles)
                .Select(vehicle => (new MarketNode { Id = $"end{vehicle}", Attraction = total }, points[^1].At))
        );
        var origins = nodes.Select(node => (node.Node.Id, node.At)).Append((Id: "base", points[0].At));
        var destinations = nodes.Select(node => (node.Node.Id, node.At)).Append((Id: "base", points[^1].At));
        var legs =
            from origin in origins
            from destination in destinations
            where origin.Id != destination.Id
            select new MatrixLeg
            {
                From = origin.Id,
                To = destination.Id,
                Minutes = origin.At.StraightTo(destination.At),
            };
        return new Scenario
        {
            Seed = seed,
            Travel = new TravelSettings { Metric = TravelMetric.Matrix, Legs = [.. legs] },
            Market = new MarketSection
            {
                BenefitPerUnit = 0.5,
                CostPerHour = 0,
                Capacity = total,
                MaxTourMinutes = double.Parse(rows[2][1]),
                Companies = [new Company { Id = "base", Vehicles = vehicles }],
                Nodes = [.. nodes.Select(node => node.Node)],
            },
        };
    }
}
