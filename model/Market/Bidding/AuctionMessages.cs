namespace FreightMarket.Model.Market.Bidding;

/// <summary>Asks a firm for a plan without the nodes that it has lost today or that rivals hold.</summary>
/// <param name="Day">On a new day, the firm starts from no tours.</param>
/// <param name="Round">The round of that day, counted from 1.</param>
/// <param name="Lost">The nodes that it has lost since its last tender.</param>
/// <param name="IsLast">The auction is closing, so the firm may only drop nodes.</param>
internal sealed record TenderCall(FirmDay Day, int Round, int[] Lost, Surroundings Surroundings, bool IsLast)
    : IActorCall<Tender>
{
    /// <summary>In a priced auction, the nodes that need a bid, ascending. Null means that all nodes do.</summary>
    public int[]? OnOffer { get; init; }

    /// <summary>In a priced auction, the outcomes of the firm's last bids, which may be yesterday's.</summary>
    public BidOutcome[] Outcomes { get; init; } = [];
}

/// <summary>The day, counted from 1, and which of a firm's companies are in the market on it.</summary>
internal sealed record FirmDay(int Number, bool[] Active);

/// <summary>A firm's plan, and its bids, ascending by node.</summary>
/// <param name="BidShare">The share of its values that its strategy bids today.</param>
internal sealed record Tender(FirmStatement Statement, NodeBid[] Bids, double BidShare);

/// <summary>A firm's bid for one node.</summary>
/// <param name="Value">What the node is worth to the firm. Only a member of a bidding ring reveals it.</param>
internal sealed record NodeBid(int Node, double Amount, double? Value = null);

/// <summary>What a firm is told of one of its bids in a priced auction.</summary>
/// <param name="Price">What the firm paid, or 0 if it lost.</param>
/// <param name="BestRivalBid">The best rival bid, or 0 if there was none. It is null unless bids are disclosed.</param>
internal sealed record BidOutcome(int Node, bool Won, double Price, double? BestRivalBid);
