using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>A firm's bid for a node of its tours, on its way to the auction.</summary>
internal sealed record FirmBid(int Firm, NodeBid Bid);

/// <summary>Bidding rings, whose members do not bid against each other.</summary>
internal static class Rings
{
    /// <summary>
    /// Returns the bids that reach the auction. For each node, only the ring's member that values it most bids. Ties
    /// are drawn by lot.
    /// </summary>
    public static List<FirmBid> Sift(MarketInput input, int round, List<FirmBid> bids)
    {
        double Lot(FirmBid member) =>
            new Rng(input.Seed, $"market/ring/{round}/{member.Firm}/{member.Bid.Node}", input.Roster.Day).NextDouble();

        var withheld = bids.Where(bid => input.Firms[bid.Firm].Ring is not null)
            .GroupBy(bid => (input.Firms[bid.Firm].Ring, bid.Bid.Node))
            .SelectMany(ring => ring.OrderByDescending(member => member.Bid.Value).ThenBy(Lot).Skip(1));
        return [.. bids.Except(withheld)];
    }
}
