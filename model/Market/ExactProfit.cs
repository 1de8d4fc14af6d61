using System.Text.Json.Serialization;

namespace FreightMarket.Model.Market;

/// <summary>The best profit that an exact model found, and one that no plan passes.</summary>
/// <param name="BudgetEnded">A limit kept it from the proof: the budget, or the size of a model.</param>
internal sealed record ExactProfit(double Profit, double UpperBound, bool BudgetEnded)
{
    /// <summary>Under routing mip, the clusters that these figures are the sums of.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RoutedCluster>? Clusters { get; init; }
}

/// <summary>One cluster's tour by tabu search, beside the exact model's, which sets out to beat it.</summary>
/// <param name="Nodes">How many nodes the tour may choose from.</param>
internal sealed record RoutedCluster(int Nodes, double TabuProfit, double Profit, double UpperBound, TourProof Proof)
{
    /// <summary>No exact model is built for a cluster of more nodes than this.</summary>
    public const int MostNodes = 150;

    /// <summary>Whether the exact model found a tour that earns at least half a cent more.</summary>
    public bool BeatsTabu() => Profit >= TabuProfit + 0.005;
}

/// <summary>Whether a cluster's tour is proved optimal, or why not.</summary>
internal enum TourProof
{
    Optimal,

    BudgetEnded,

    /// <summary>No model was built, so the tour is the tabu search's.</summary>
    TooLarge,

    /// <summary>The model was solved, but its rounding to whole numbers leaves the bound above the tour.</summary>
    Rounding,
}
