namespace FreightMarket.TestSupport;

/// <summary>Enumerates orders and subsets, for tests that find an optimum by brute force.</summary>
internal static class Combinations
{
    /// <summary>Every order of every subset, the empty one included.</summary>
    public static IEnumerable<int[]> Orders(int[] items) =>
        items
            .SelectMany(first =>
                Orders(Array.FindAll(items, item => item != first)).Select(rest => (int[])[first, .. rest])
            )
            .Prepend([]);

    public static int Mask(int[] items) => items.Sum(item => 1 << item);

    /// <summary>
    /// The least cost of each union of disjoint sets, one from each table. A table gives the cost of each set that it
    /// allows.
    /// </summary>
    public static Dictionary<int, double> Unions(IEnumerable<Dictionary<int, double>> tables) =>
        tables.Aggregate(new Dictionary<int, double> { [0] = 0 }, (sums, table) =>
            Least(
                from sum in sums
                from set in table
                where (sum.Key & set.Key) == 0
                select (sum.Key | set.Key, sum.Value + set.Value)
            )
        );

    public static Dictionary<int, double> Least(IEnumerable<(int Set, double Cost)> options) =>
        options
            .GroupBy(option => option.Set, option => option.Cost)
            .ToDictionary(costs => costs.Key, costs => costs.Min());
}
