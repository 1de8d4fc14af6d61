using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>
/// Who is asked for what in a trade round. In the early rounds, firms bargain in pairs and now and then replan in
/// depth. After that, only those whom a change could concern are asked, until nobody has anything left to bid.
/// </summary>
internal sealed class TradeSchedule(MarketRounds market)
{
    private const int ReplanEvery = 10;
    private const int LeastBargainingRounds = 36;

    /// <summary>
    /// Divided among the firms: a market of few makes few deals a round, so it bargains for longer.
    /// </summary>
    private const double ExtraBargainingRounds = 40;

    /// <summary>Bargaining ends within this share of maxRounds, so that some rounds are left for settling.</summary>
    private const double BargainingShare = 0.75;

    private MarketBrief Brief => market.Brief;

    /// <summary>In the first trade round, every firm that knows a node is asked.</summary>
    public TradeState Open(SaleOffer[][] offers, PriceList?[] prices)
    {
        var awake = Array.ConvertAll(market.Known, nodes => nodes.Length > 0);
        var replanning = market.Everyone.Select(Searches).ToArray();
        return new TradeState(0, offers, prices, awake, replanning, []);
    }

    /// <summary>The pairs that bargain in a round. There are none while all replan.</summary>
    public List<BargainingPair> Pairs(TradeState trade, MarketState state, int round)
    {
        if (!IsBargaining(trade, round) || trade.Rounds % ReplanEvery == 0)
        {
            return [];
        }

        return Pairing.Choose(trade, market.HoldingFirms(state), new Rng(Brief.Seed, "market/pairs", round));
    }

    /// <summary>Whether nobody would be asked anything in this round.</summary>
    public bool IsSettled(TradeState trade, MarketState state, int round) =>
        !trade.Awake.Contains(true) && !trade.Replanning.Contains(true) && Pairs(trade, state, round).Count == 0;

    /// <summary>The schedule of the round after this one.</summary>
    public TradeState Advance(TradeState trade, int round, TradeEvents events)
    {
        var next = trade with
        {
            Rounds = trade.Rounds + 1,
            FailedPairs = Pairing.CountFailures(trade.FailedPairs, events.Pairs, events.Changed),
        };
        return next with { Awake = Awake(events), Replanning = Replanning(trade, next, round, events) };
    }

    private bool Searches(int firm) => Brief.Firms[firm].Bargains && market.Known[firm].Length > 0;

    private bool IsBargaining(TradeState trade, int round) =>
        trade.Rounds < LeastBargainingRounds + (ExtraBargainingRounds / Brief.Firms.Length)
        && round <= BargainingShare * Brief.MaxRounds;

    /// <summary>
    /// Those who changed, who know one of their nodes, or whose gainful bid had to wait; and all if the price moved.
    /// </summary>
    private bool[] Awake(TradeEvents events)
    {
        HashSet<int> awake =
        [
            .. events.Changed,
            .. events.NodesOfChanged.SelectMany(node => Brief.Knowers[node]),
            .. events.GainfulDeals.Select(deal => deal.Bidder),
        ];
        return [.. market.Everyone.Select(firm => events.PriceMoved || awake.Contains(firm))];
    }

    /// <summary>
    /// All replan at intervals, and once more when the bargaining ends. One whose replanning was put off, since it
    /// bargained instead or lost a free node to a rival, is still due.
    /// </summary>
    private bool[] Replanning(TradeState trade, TradeState next, int round, TradeEvents events)
    {
        if (!IsBargaining(trade, round))
        {
            return new bool[Brief.Firms.Length];
        }

        var allAreDue = next.Rounds % ReplanEvery == 0 || !IsBargaining(next, round + 1);
        var turnedDown = events
            .GainfulDeals.Where(deal => deal.Bid.Holder is null)
            .Select(deal => deal.Bidder)
            .Except(events.Changed);
        HashSet<int> putOff = [.. events.Pairs.SelectMany(pair => new[] { pair.First, pair.Second }), .. turnedDown];
        bool IsDue(int firm) => (allAreDue && Searches(firm)) || (trade.Replanning[firm] && putOff.Contains(firm));
        return [.. market.Everyone.Select(IsDue)];
    }
}

/// <summary>What happened in a trade round, as far as the next round's schedule depends on it.</summary>
/// <param name="Pairs">The pairs that bargained.</param>
/// <param name="GainfulDeals">The deals that would gain, whether they were made or not.</param>
/// <param name="Changed">The firms that made a deal.</param>
/// <param name="NodesOfChanged">The nodes that those firms served before the round, or serve after it.</param>
internal sealed record TradeEvents(
    List<BargainingPair> Pairs,
    List<Deal> GainfulDeals,
    HashSet<int> Changed,
    int[] NodesOfChanged,
    bool PriceMoved
);
