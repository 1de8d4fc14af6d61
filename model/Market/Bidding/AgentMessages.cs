using System.Text.Json.Serialization;

namespace FreightMarket.Model.Market.Bidding;

/// <summary>What a user's program is asked, as the line that it reads.</summary>
/// <param name="Seed">A seed for the program's random choices. It varies by run seed, day and round.</param>
/// <param name="Outcomes">The outcomes of bids that the program has not been told yet.</param>
internal sealed record AgentQuestion(
    int Day,
    int Round,
    string Company,
    int Seed,
    AgentNode[] Nodes,
    AgentOutcome[] Outcomes
)
{
    /// <summary>Where tours are the lots, the tour behind each entry of <see cref="Nodes"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AgentLot[]? Lots { get; init; }
}

/// <summary>A tour that a program may bid for. Its id is the id of the first node in it that needs a bid.</summary>
internal sealed record AgentLot(string Id, string[] Stops, double Value);

/// <summary>A node that a program may bid for.</summary>
internal sealed record AgentNode(string Node, double Value);

/// <summary>A <see cref="BidOutcome"/> as a program is told it.</summary>
internal sealed record AgentOutcome(int Day, string Node, bool Won, double Price)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BestRivalBid { get; init; }
}

/// <summary>A program's bids, in the order of the question's nodes. A null amount means no bid.</summary>
internal sealed record AgentBids(double?[] Amounts);
