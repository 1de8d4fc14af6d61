using FreightMarket.Model.Exchange;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Exchange;

/// <summary>Verifies that an award's winner and price follow from its bids. Its ids must be known.</summary>
internal sealed class ExchangeAwardCheck(
    ExchangeIndex index,
    ExchangeShipment shipment,
    ExchangeAward award,
    Verdict verdict
)
{
    private const string Award = "exchange.award";

    public void Run()
    {
        verdict.Match(Award, $"the time of the award of {shipment.Id}", award.Time, shipment.Released);
        verdict.AtMost(
            Award,
            $"the number of bids listed for {shipment.Id}",
            award.Bids.Count,
            ExchangeSection.BidsListed
        );
        foreach (var bid in award.Bids)
        {
            CheckStrategy(bid, index.Carriers[bid.Carrier]);
        }

        var bidders = award.Bids.Select(bid => index.Carriers[bid.Carrier]);
        foreach (var (bidder, bids) in bidders.CountBy(one => (one.Ring, Id: one.Ring is null ? one.Id : null)))
        {
            var who = bidder.Ring is null ? bidder.Id : $"the ring {bidder.Ring}";
            verdict.AtMost(
                bidder.Ring is null ? Award : "exchange.ring",
                $"the number of bids of {who} for {shipment.Id}",
                bids,
                1
            );
        }

        ExchangeBid[] valid = [.. award.Bids.Where(bid => !(bid.Amount > shipment.Price)).OrderBy(bid => bid.Amount)];
        var own = Array.Find(valid, bid => bid.Carrier == award.Carrier);
        if (award.Carrier is null ? valid.Length > 0 : !(own?.Amount <= valid.FirstOrDefault()?.Amount))
        {
            var expected = valid.Length > 0 ? $"{valid[0].Carrier} has the lowest bid" : "no bid is within its price";
            verdict.Break(Award, $"{shipment.Id} goes to {award.Carrier ?? "nobody"}, but {expected}");
        }
        else if (own is null)
        {
            verdict.MatchIfGiven("exchange.price", $"the price of {shipment.Id}, which nobody won,", award.Price, 0);
        }
        else
        {
            var next = Array.Find(valid, bid => bid.Carrier != own.Carrier)?.Amount ?? shipment.Price ?? own.Amount;
            var price = index.Section.Auction == ExchangeAuction.FirstPrice ? own.Amount : next;
            verdict.Match("exchange.price", $"the price of {shipment.Id}", award.Price ?? double.NaN, price);
        }
    }

    /// <summary>The other strategies depend on what the carrier has seen, which a result does not show.</summary>
    private void CheckStrategy(ExchangeBid bid, ExchangeCarrier carrier)
    {
        if (carrier.Strategy is CarrierStrategy.Truthful or CarrierStrategy.Markup)
        {
            var amount =
                carrier.Strategy == CarrierStrategy.Markup
                    ? ((carrier.BidShare ?? 1) * bid.Cost) + (carrier.BidExtra ?? 0)
                    : bid.Cost;
            verdict.Match("exchange.bid", $"the bid of {carrier.Id} for {shipment.Id}", bid.Amount, amount);
        }
    }
}
