namespace FreightMarket.Solvers.Market.Tours;

/// <summary>A company's base and its identical vehicles.</summary>
internal sealed record Depot
{
    /// <summary>The depot's position among the territory's depots.</summary>
    public required int Index { get; init; }

    public required int Site { get; init; }

    /// <summary>Which of the territory's tables of drives applies to the depot's class of vehicle.</summary>
    public required int Table { get; init; }

    public required int Vehicles { get; init; }

    public required double Capacity { get; init; }

    public required double CostPerMinute { get; init; }

    public required double CostPerUnit { get; init; }

    /// <summary>The position of the depot's unit cost in the planner's <see cref="SupplyCurve"/>.</summary>
    public required int CostLevel { get; init; }

    /// <summary>The nodes that the depot may serve, ascending.</summary>
    public required int[] Known { get; init; }

    public bool Knows(int node) => Array.BinarySearch(Known, node) >= 0;

    public SupplyChange Adding(double supply) => new(CostLevel, supply);
}
