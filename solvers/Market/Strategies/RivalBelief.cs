using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;

namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>
/// What a learner believes of the least share that wins a lot. A win shows that every higher share would have won too,
/// and a loss shows that every lower share would have lost. The belief fills in the rest, and is then moved towards
/// what it has filled in, as in Turnbull's estimator for censored data.
/// </summary>
/// <param name="Odds">For each share, the chance that it is the least that wins. The last entry is for none.</param>
/// <param name="Bids">The number of bids that the belief has learnt from.</param>
internal sealed record RivalBelief(double[] Odds, int Bids)
{
    /// <summary>The step falls more slowly than a plain mean's, so that early guesses are forgotten.</summary>
    private const double Forgetting = 0.6;

    /// <summary>No share is ever ruled out, because rivals change their bids.</summary>
    private const double LeastOdds = 1e-4;

    public static RivalBelief Uniform(int shares) => new([.. Enumerable.Repeat(1.0 / (shares + 1), shares + 1)], 0);

    /// <summary>The bid that a lot had to beat, if the firm was told it or can read it from its price.</summary>
    public static double? Revealed(PricedAuction auction, BidOutcome bid) =>
        bid.BestRivalBid ?? (bid.Won && auction is SecondPriceAuction ? bid.Price : null);

    /// <summary>Adds what each share is expected to have gained on one lot, and returns the updated belief.</summary>
    public RivalBelief Score(PricedAuction auction, BidOutcome bid, int played, double[] gains)
    {
        var step = bid.Value / (gains.Length - 1);
        var rival = Revealed(auction, bid);
        double BidAt(int position) => position / (gains.Length - 1.0) * bid.Value;

        // A tie goes as the real bid went.
        bool Wins(int position) => BidAt(position) > rival || (BidAt(position) == rival && bid.Won);
        var known = Enumerable.Range(0, gains.Length).Count(position => !Wins(position));
        bool IsPossible(int least) => rival is null ? (least <= played) == bid.Won : least == known;
        double[] odds = [.. Odds.Select((chance, least) => IsPossible(least) ? chance + LeastOdds : 0)];
        var sum = odds.Sum();
        for (var least = 0; least < gains.Length; least++)
        {
            var toBeat = rival ?? Math.Max(0, BidAt(least) - (step / 2));
            for (var position = least; position < gains.Length && odds[least] > 0; position++)
            {
                gains[position] += odds[least] / sum * (bid.Value - auction.Price(BidAt(position), toBeat));
            }
        }

        var weight = Math.Pow(Bids + 2, -Forgetting);
        return new([.. Odds.Zip(odds, (before, now) => before + (weight * ((now / sum) - before)))], Bids + 1);
    }
}
