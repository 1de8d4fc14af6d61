namespace FreightMarket.Model.Experiments;

/// <summary>A company that chooses, and the positions of the factors that make up its choice.</summary>
internal sealed record Player(string Company, IReadOnlyList<int> Factors)
{
    /// <summary>What the company plays in a cell with these levels.</summary>
    public string ChoiceIn(IReadOnlyList<string> levels) =>
        string.Join(" / ", Factors.Select(factor => levels[factor]));
}
