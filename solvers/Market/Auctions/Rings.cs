using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>A firm's bid for a lot, on its way to the auction.</summary>
internal sealed record FirmBid(int Firm, LotBid Bid)
{
    /// <summary>What the firm offered, if that was more than it could pay.</summary>
    public double? CutFrom { get; init; }
}

/// <summary>Bidding rings, whose members do not bid against each other.</summary>
internal static class Rings
{
    /// <summary>
    /// The bids that are withheld, given each ring's bids for one thing in an order drawn by lot. Only the first of the
    /// members that value the thing most goes on to bid.
    /// </summary>
    public static IEnumerable<T> AllButKeenest<T>(IEnumerable<IEnumerable<T>> rings, Func<T, double> value) =>
        rings.SelectMany(ring => ring.OrderByDescending(value).Skip(1));

    /// <summary>
    /// Returns the bids that reach the auction. A ring bids only for those of its members' lots that share no node and
    /// have the highest total value. Ties are drawn by lot.
    /// </summary>
    public static List<FirmBid> Sift(MarketInput input, int round, List<FirmBid> bids, CancellationToken cancellation)
    {
        double Draw(FirmBid member) =>
            new Rng(
                input.Seed,
                $"market/ring/{round}/{member.Firm}/{member.Bid.First()}",
                input.Roster.Day
            ).NextDouble();

        IEnumerable<FirmBid> Withheld(FirmBid[] members)
        {
            if (input.Lots == MarketLots.Nodes)
            {
                return AllButKeenest(members.GroupBy(member => member.Bid.First()), member => member.Bid.Value);
            }

            var packing = new LotPacking(
                [.. members.Select(member => (member.Bid.Nodes, member.Bid.Value))],
                cancellation
            );
            return members.Except(packing.Best(_ => true).Select(lot => members[lot]));
        }

        var withheld = bids.Where(bid => input.Firms[bid.Firm].Ring is not null)
            .GroupBy(bid => input.Firms[bid.Firm].Ring)
            .SelectMany(ring => Withheld([.. ring.OrderBy(Draw)]));
        return [.. bids.Except(withheld)];
    }
}
