using FreightMarket.Solvers.Market.Auctions;

namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>All that a learner remembers.</summary>
/// <param name="Scores">What each share would have gained in the first round of each day.</param>
/// <param name="MustExplore">Whether some day has left it in doubt of what another share would have earned.</param>
internal sealed record LearnerMemory(
    ShareScores Scores,
    RivalBelief Belief,
    ProfitResiduals Residuals,
    bool MustExplore
);

/// <summary>
/// Draws each day's share from a grid from 0 to 1, by odds that favour the shares with the highest net profit. A day's
/// first bids do not depend on the share, so they can be scored for every share. The rest of the day's net profit is
/// credited to the share that was played.
/// </summary>
internal sealed class LearningStrategy : IBiddingStrategy
{
    private const int Shares = 21;

    /// <summary>The chance of trying a share at random is this number over the square root of the days.</summary>
    private const double Exploration = 2;

    public BidPolicy Prepare(StrategyInput input)
    {
        var memory = input.Yesterday?.Memory
            ?? new LearnerMemory(
                new ShareScores(new double[Shares], 0),
                RivalBelief.Uniform(Shares),
                new ProfitResiduals(new double[Shares], new int[Shares]),
                MustExplore: false
            );
        if (input.Bids.Count > 0)
        {
            memory = Learn(memory, input);
        }

        return new BidPolicy(memory.Scores.ShareAt(Draw(Odds(memory), input.Rng)), memory);
    }

    private static LearnerMemory Learn(LearnerMemory memory, StrategyInput input)
    {
        var auction = (PricedAuction)input.Rule;
        var played = memory.Scores.PositionOf(input.Yesterday!.Share);
        var gains = new double[Shares];
        var belief = memory.Belief;
        var isInDoubt = false;
        foreach (var bid in input.Bids.Where(bid => bid.Round == 1 && bid.Value > 0))
        {
            belief = belief.Score(auction, bid, played, gains);

            // Under second price, bidding more shows what there is to know, so no share needs to be tried at random.
            isInDoubt |= bid.BestRivalBid is null && auction is not SecondPriceAuction;
        }

        var residual = Money.Rounded(input.Earned - gains[played]);
        return new LearnerMemory(
            AdaHedge.Learn(memory.Scores, gains),
            belief,
            memory.Residuals.With(played, residual),
            memory.MustExplore || isInDoubt || residual != 0
        );
    }

    private static double[] Odds(LearnerMemory memory)
    {
        if (!memory.MustExplore)
        {
            return AdaHedge.Odds(memory.Scores);
        }

        var days = memory.Residuals.Days.Sum();
        double[] earned =
        [
            .. memory.Scores.Gains.Select((gain, share) => gain + (days * memory.Residuals.EstimateAt(share))),
        ];
        var atRandom = Math.Min(1, Exploration / Math.Sqrt(days));
        return Array.ConvertAll(AdaHedge.Odds(memory.Scores with { Gains = earned }), odds =>
            ((1 - atRandom) * odds) + (atRandom / Shares)
        );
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
