using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// An auction of discounts to the shipper. The highest bid wins, even alone, and a tie is drawn by lot. Its kinds
/// differ only in what the winner pays.
/// </summary>
internal abstract class PricedAuction : IAuctionRule
{
    /// <summary>Values are rounded, so that equal firms tie whatever the order in which they add up.</summary>
    public const int ValueDigits = 9;

    public abstract double Price(double winningBid, double bestRivalBid);

    /// <summary>
    /// A node's value is what losing it alone would cost. A pickup and its delivery may each be worth the whole tour,
    /// so the values are scaled down until together they take no more than the tour has left to earn.
    /// </summary>
    public double[] TruthfulBids(TenderedTour tendered)
    {
        var (plan, tour, onOffer, paid) = tendered;
        var profit = Math.Max(0, Loss(plan, tour, tour.Visiting([])));

        // A firm would rather cancel the tour than lose more than its profit.
        var losses = Array.ConvertAll(onOffer, stop =>
            Math.Clamp(Loss(plan, tour, tour.Without(stop).WithinTimeLimit()), 0, profit)
        );
        var left = Math.Max(0, profit - paid);
        var scale = losses.Sum() > left ? left / losses.Sum() : 1;
        return Array.ConvertAll(losses, loss => Math.Round(scale * loss, ValueDigits));
    }

    public Award Decide(Contest contest)
    {
        var highest = contest.Bids.Max(bid => bid.Amount);
        AuctionBid[] leaders = [.. contest.Bids.Where(bid => bid.Amount == highest)];
        var winner = leaders[(int)(contest.Lot * leaders.Length)].Firm;
        return Award.To(winner) with { Price = Price(highest, contest.BestRivalOf(winner)) };
    }

    /// <summary>What the plan would lose if one of its tours changed.</summary>
    public static double Loss(TourPlan plan, Tour before, Tour after) =>
        -plan.Gain(before.Depot, (after.IsEmpty ? default : after.Total) - before.Total);
}
