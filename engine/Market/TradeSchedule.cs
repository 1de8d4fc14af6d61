using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Engine.Market;

/// <summary>
/// Decides which firms are asked for what in a trade round. Firms bargain in pairs, and firms without a partner search
/// their own tours in depth. Both searches end after some failures in a row. After that, only firms that a change could
/// concern are asked, until no firm has anything left to bid.
/// </summary>
internal sealed class TradeSchedule(MarketRounds market)
{
    /// <summary>In the first round, and then at this interval, nobody bargains, so that all may replan.</summary>
    private const int ReplanEvery = 10;

    private const double LeastSearchRounds = 12;

    /// <summary>These rounds are divided by the number of firms, because few firms make few deals a round.</summary>
    private const double ExtraSearchRounds = 720;

    private const double MostSearchRounds = 140;

    /// <summary>The searches end within this share of maxRounds, so that some rounds are left for settling.</summary>
    private const double SearchShare = 0.75;

    private const int MostPatience = 16;

    /// <summary>A firm without rivals may replan without a gain until its tries add up to this many nodes.</summary>
    private const double NodesReplannedInVain = 1_600;

    /// <summary>The extra tries of a firm whose nodes are all free.</summary>
    private const double PatienceOfFreeChoice = 4;

    private MarketInput Input => market.Input;

    /// <summary>In the first trade round, every firm that knows a node is asked.</summary>
    public TradeState Open(MarketState state, SaleOffer[][] offers, PriceList?[] prices)
    {
        var awake = Array.ConvertAll(market.Known, nodes => nodes.Length > 0);
        return new TradeState(0, offers, prices, awake, [.. market.Everyone.Select(firm => Patience(state, firm))], []);
    }

    /// <summary>The pairs that bargain in a round.</summary>
    public List<BargainingPair> Pairs(TradeState trade, MarketState state, int round) =>
        trade.Rounds % ReplanEvery == 0 && trade.ReplansLeft.Any(left => left > 0)
            ? []
            : WillingPairs(trade, state, round);

    /// <summary>Whether nobody would be asked anything in this round.</summary>
    public bool IsSettled(TradeState trade, MarketState state, int round) =>
        !trade.Awake.Contains(true)
        && trade.ReplansLeft.All(left => left == 0)
        && WillingPairs(trade, state, round).Count == 0;

    /// <summary>Returns the next round's schedule, given the market's state at the end of this round.</summary>
    public TradeState Advance(TradeState trade, MarketState state, int round, TradeEvents events)
    {
        int[] replansLeft = [.. market.Everyone.Select(firm => ReplansLeft(trade, state, round, events, firm))];
        return trade with
        {
            Rounds = trade.Rounds + 1,
            FailedPairs = Pairing.CountFailures(trade.FailedPairs, events.Pairs, events.Changed),
            Awake = Awake(events),
            ReplansLeft = replansLeft,
        };
    }

    private List<BargainingPair> WillingPairs(TradeState trade, MarketState state, int round) =>
        IsSearching(trade, round)
            ? Pairing.Choose(trade, market.HoldingFirms(state), new Rng(Input.Seed, "market/pairs", round))
            : [];

    private bool IsSearching(TradeState trade, int round) =>
        trade.Rounds < Math.Min(MostSearchRounds, LeastSearchRounds + (ExtraSearchRounds / Input.Firms.Length))
        && round <= SearchShare * Input.MaxRounds;

    /// <summary>
    /// A firm is asked again if it made a deal, knows a node of a firm that did, or has a gainful bid that had to wait.
    /// All firms are asked if the price moved.
    /// </summary>
    private bool[] Awake(TradeEvents events)
    {
        HashSet<int> awake =
        [
            .. events.Changed,
            .. events.NodesOfChanged.SelectMany(node => Input.FirmsThatKnow[node]),
            .. events.GainfulDeals.Select(deal => deal.Bidder),
        ];
        return [.. market.Everyone.Select(firm => events.PriceMoved || awake.Contains(firm))];
    }

    /// <summary>Replanning that gains restores a firm's patience, and a trade earns it one more try.</summary>
    private int ReplansLeft(TradeState trade, MarketState state, int round, TradeEvents events, int firm)
    {
        if (!Input.Firms[firm].Bargains || !IsSearching(trade, round))
        {
            return 0;
        }

        var left = trade.ReplansLeft[firm];
        var hasReplanned = left > 0 && !events.Pairs.Exists(pair => pair.First == firm || pair.Second == firm);
        if (hasReplanned)
        {
            var hasGained = events.GainfulDeals.Exists(deal => deal.Bidder == firm && deal.Bid.Holder is null);
            left = hasGained ? Patience(state, firm) : left - 1;
        }

        return events.Changed.Contains(firm) ? Math.Max(left, 1) : left;
    }

    /// <summary>
    /// How often in a row a firm may replan in vain. With few rivals there is little to bargain over, so the work goes
    /// into replanning instead. A firm that leaves many nodes unserved has more plans to choose from.
    /// </summary>
    private int Patience(MarketState state, int firm)
    {
        var known = market.Known[firm];
        if (!Input.Firms[firm].Bargains || known.Length == 0)
        {
            return 0;
        }

        var freeShare = (double)known.Count(node => state.Holders[node] == MarketState.Nobody) / known.Length;
        var affordable = NodesReplannedInVain / known.Length / Input.Firms.Length / Input.Firms.Length;
        var patience = Math.Min(affordable + (PatienceOfFreeChoice * freeShare), known.Length);
        return (int)Math.Clamp(patience, 1, MostPatience);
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
