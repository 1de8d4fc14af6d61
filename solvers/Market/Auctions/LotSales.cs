using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>What became of a bid in a priced auction.</summary>
/// <param name="Price">The discount that its firm pays, which is 0 if it lost.</param>
/// <param name="BestRivalBid">The bid that it had to beat. It is null unless bids are disclosed.</param>
internal sealed record SettledBid(FirmBid Offer, bool Won, double Price, double? BestRivalBid);

/// <summary>Decides one round of a priced auction: which bids win, and what they pay.</summary>
internal sealed class LotSales(MarketInput input, int round, CancellationToken cancellation)
{
    private readonly PricedAuction _rule = (PricedAuction)AuctionRules.Of(input.Auction);

    private bool DisclosesBids => input.Disclosure == AuctionDisclosure.Bids;

    public List<SettledBid> Settle(IEnumerable<FirmBid> bids)
    {
        var affordable = bids.Select(CutToCash).OrderBy(bid => (bid.Bid.First(), bid.Firm));
        return input.Lots == MarketLots.Tours
            ? [.. SellTours([.. affordable.OrderBy(Draw)]).OrderBy(sale => (sale.Offer.Firm, sale.Offer.Bid.First()))]
            : [.. affordable.GroupBy(bid => bid.Bid.First()).SelectMany(SellNode)];
    }

    private FirmBid CutToCash(FirmBid offer) =>
        input.Roster.Cash[input.PayerOf(offer.Firm)] + offer.Bid.Value is { } most && offer.Bid.Amount > most
            ? new FirmBid(offer.Firm, offer.Bid with { Amount = most }) { CutFrom = offer.Bid.Amount }
            : offer;

    private double Draw(FirmBid offer) =>
        new Rng(
            input.Seed,
            $"market/lot/{round}/{input.NameOf(offer.Firm)}/{offer.Bid.First()}",
            input.Roster.Day
        ).NextDouble();

    private IEnumerable<SettledBid> SellNode(IGrouping<int, FirmBid> node)
    {
        var contest = new Contest(
            node.Key,
            [.. node.Select(offer => new AuctionBid(offer.Firm, offer.Bid.Amount))],
            MayStayOpen: false
        )
        {
            Lot = new Rng(input.Seed, $"market/lot/{input.Nodes[node.Key]}", input.Roster.Day).NextDouble(),
        };
        var award = _rule.Decide(contest);
        return node.Select(offer =>
        {
            var won = offer.Firm == award.Leaders[0];
            return new SettledBid(
                offer,
                won,
                won ? award.Price : 0,
                DisclosesBids ? contest.BestRivalOf(offer.Firm) : null
            );
        });
    }

    /// <summary>
    /// What a firm's presence costs the others stands in for the best rival bid, as in the mechanism of Vickrey, Clarke
    /// and Groves. The firm's price is divided among its winning lots in proportion to their bids.
    /// </summary>
    private IEnumerable<SettledBid> SellTours(FirmBid[] offers)
    {
        var packing = new LotPacking([.. offers.Select(offer => (offer.Bid.Nodes, offer.Bid.Amount))], cancellation);
        var winners = packing.Best(_ => true);
        foreach (var firm in offers.Index().GroupBy(offer => offer.Item.Firm, offer => offer.Index))
        {
            bool IsRival(int lot) => offers[lot].Firm != firm.Key;
            var ownTotal = winners.Where(lot => !IsRival(lot)).Sum(lot => offers[lot].Bid.Amount);
            var rivalsTotal = winners.Where(IsRival).Sum(lot => offers[lot].Bid.Amount);

            // The weights are added in different orders, so a firm that displaces nobody may seem to cost a trace.
            double Displaced(double left) =>
                Math.Max(0, Math.Round(packing.BestWeight(IsRival) - left, PricedAuction.ValueDigits));
            var paidShare = ownTotal > 0 ? _rule.Price(ownTotal, Displaced(rivalsTotal)) / ownTotal : 0;
            foreach (var lot in firm)
            {
                var won = winners.Contains(lot);
                double? toBeat = DisclosesBids
                    ? Displaced(packing.BestWeight(other => IsRival(other) && !packing.Overlap(lot, other)))
                    : null;
                yield return new SettledBid(
                    offers[lot],
                    won,
                    won ? Numbers.Tidy(paidShare * offers[lot].Bid.Amount) : 0,
                    toBeat
                );
            }
        }
    }
}
