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

    /// <summary>In a priced auction, the firm's net profit of the day before, without its fixed costs.</summary>
    public double Earned { get; init; }
}

/// <summary>The day, counted from 1, and which of a firm's companies are in the market on it.</summary>
internal sealed record FirmDay(int Number, bool[] Active);

/// <summary>A firm's plan, and its bids, ascending by node.</summary>
/// <param name="BidShare">The share of its values that its strategy bids today.</param>
internal sealed record Tender(FirmStatement Statement, LotBid[] Bids, double BidShare);

/// <summary>A firm's bid for a lot, which is one node or the shared nodes of one tour.</summary>
/// <param name="Nodes">The lot's nodes, in the order of the tour.</param>
/// <param name="Value">What a truthful firm would bid.</param>
internal sealed record LotBid(int[] Nodes, double Amount, double Value)
{
    /// <summary>Where the lot is a tour's, all the stops of that tour.</summary>
    public int[] Stops { get; init; } = [];

    /// <summary>The node that names the lot. No two lots of one tender share a node.</summary>
    public int First() => Nodes[0];
}

/// <summary>What a firm is told of one of its bids in a priced auction.</summary>
/// <param name="Node">The lot's first node.</param>
/// <param name="Price">What the firm paid, or 0 if it lost.</param>
/// <param name="BestRivalBid">
/// The bid that it had to beat, which may be 0. It is null unless bids are disclosed.
/// </param>
internal sealed record BidOutcome(int Round, int Node, double Value, bool Won, double Price, double? BestRivalBid);

/// <summary>Asks a firm that plans by the published method to bid for freight that the auction has left over.</summary>
/// <param name="Restraint">How much freight a firm must carry for each unit of a shared node that it holds.</param>
internal sealed record LeftoverCall(Surroundings Surroundings, double Restraint) : IActorCall<LeftoverTender>;

/// <summary>
/// A firm's plan without any free node, and its bid for a free node or a pair of them, if it has a bid.
/// </summary>
internal sealed record LeftoverTender(FirmStatement Statement, LotBid? Bid);
