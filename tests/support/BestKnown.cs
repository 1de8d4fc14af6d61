namespace FreightMarket.TestSupport;

/// <summary>The reference values of the shared scenarios and instances.</summary>
internal static class BestKnown
{
    /// <summary>
    /// Each market's best known profit, and the shares by which the default rule and the central planner may fall short
    /// of it.
    /// </summary>
    public static readonly (string Name, double Profit, double Default, double Central)[] Markets =
    [
        ("market-12", 703.45, 0.015, 0.002),
        ("market-150", 8901.33, 0.015, 0.002),
        ("chicago/market-chicago", 14415.27, 0.015, 0.002),
        ("market-thin", 773.03, 0.05, 0.02),
        ("roads/market-roads", 1334.81, 0.05, 0.02),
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
