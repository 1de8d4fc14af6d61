using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Auctions;

namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>
/// Draws each day's share from a grid from 0 to 1, by odds that a no-regret rule learns. A share's gain on a day is the
/// value of the nodes that it wins, less their prices.
/// </summary>
internal sealed class LearningStrategy : IBiddingStrategy
{
    /// <summary>A bandit must try every share to judge it, so it has about half as many shares as Hedge.</summary>
    private const int BanditShares = 11;
    private const int HedgedShares = 21;

    public BidPolicy Prepare(StrategyInput input)
    {
        var seesBids = input.Disclosure == AuctionDisclosure.Bids;
        var scores = input.Yesterday?.Scores ?? new ShareScores(new double[seesBids ? HedgedShares : BanditShares], 0);
        if (input.Bids.Count > 0)
        {
            scores = seesBids ? ScoreEveryShare(scores, input) : ScoreOwnShare(scores, input);
        }

        var odds = seesBids ? AdaHedge.Odds(scores) : Exp3.Odds(scores);
        return new BidPolicy(scores.ShareAt(Draw(odds, input.Rng)), scores);
    }

    private static ShareScores ScoreOwnShare(ShareScores scores, StrategyInput input)
    {
        var gain = input.Bids.Where(bid => bid.Outcome.Won).Sum(bid => bid.Value - bid.Outcome.Price);
        var most = input.Bids.Sum(bid => bid.Value);
        return Exp3.Learn(scores, scores.PositionOf(input.Yesterday!.Share), gain, most);
    }

    private static ShareScores ScoreEveryShare(ShareScores scores, StrategyInput input)
    {
        var auction = (PricedAuction)input.Rule;
        double GainAt(int position) => input.Bids.Sum(bid => Gain(auction, bid, scores.ShareAt(position)));
        return AdaHedge.Learn(scores, [.. Enumerable.Range(0, scores.Gains.Length).Select(GainAt)]);
    }

    /// <summary>What a share would have gained against the best rival bid. A tie goes as the real bid went.</summary>
    private static double Gain(PricedAuction auction, PastBid past, double share)
    {
        var bid = share * past.Value;
        var rival = past.Outcome.BestRivalBid!.Value;
        var wins = bid > rival || (bid == rival && past.Outcome.Won);
        return wins ? past.Value - auction.Price(bid, rival) : 0;
    }

    private static int Draw(double[] odds, Rng rng)
    {
        var left = rng.NextDouble();
        var position = 0;
        while (position < odds.Length - 1 && left >= odds[position])
        {
            left -= odds[position];
            position++;
        }

        return position;
    }
}
