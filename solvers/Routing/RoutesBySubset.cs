namespace FreightMarket.Solvers.Routing;

/// <summary>A route of one type for each subset of a few stops. A subset is a mask of their positions.</summary>
internal sealed class RoutesBySubset(int stops)
{
    /// <summary>Infinite where no route serves just that subset.</summary>
    public double[] Costs { get; } = [0, .. Enumerable.Repeat(double.PositiveInfinity, (1 << stops) - 1)];

    public int[]?[] Orders { get; } = new int[1 << stops][];
}
