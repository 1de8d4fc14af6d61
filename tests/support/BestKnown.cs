namespace FreightMarket.TestSupport;

/// <summary>The reference values of the shared scenarios and instances.</summary>
internal static class BestKnown
{
    /// <summary>
    /// Each market's best profit from another program, and the least profits that the default rule and the central
    /// planner must reach. Runs repeat, so the least profits are those of the scenario's own seed, rounded down.
    /// </summary>
    public static readonly (string Name, double Profit, double Default, double Central)[] Markets =
    [
        ("market-12", 703.45, 703.44, 703.44),
        ("market-150", 8901.33, 8927.53, 8983.98),
        ("chicago/market-chicago", 14415.27, 14446.25, 14532.83),
        ("market-thin", 773.03, 785.86, 793.24),
        ("roads/market-roads", 1334.81, 1340.85, 1362.33),
    ];

    /// <summary>The routes and the cost in a .sol file.</summary>
    public static (int[][] Routes, double Cost) Solution(string path)
    {
        var lines = File.ReadAllLines(path);
        int[][] routes =
        [
            .. lines
                .Where(line => line.StartsWith("Route"))
                .Select(line =>
                    line.Split(':')[1]
                        .Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .Select(int.Parse)
                        .ToArray()
                ),
        ];
        return (routes, double.Parse(lines.Single(line => line.StartsWith("Cost"))[4..].Trim(':', ' ')));
    }
}
