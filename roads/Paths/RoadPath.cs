namespace FreightMarket.Roads.Paths;

/// <summary>A path between two nodes, and the probability that a truck takes it.</summary>
internal sealed record RoadPath(IReadOnlyList<int> Links, Drive Drive, double Probability);
