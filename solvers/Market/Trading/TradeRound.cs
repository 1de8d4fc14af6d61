using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>
/// One trade round. Companies bid for free nodes and for their rivals', holders answer, the deals that gain are made,
/// and those who made one post their new prices.
/// </summary>
internal sealed class TradeRound(MarketRounds market, MarketState state, int round)
{
    private readonly TradeSchedule _schedule = new(market);
    private readonly MarketFigures _before = state.Figures(market.Brief);
    private readonly CompanyStatement[] _statements = [.. state.Statements];
    private readonly SaleOffer[][] _offers = [.. state.Trade?.Offers ?? new SaleOffer[state.Statements.Length][]];
    private readonly PriceList?[] _prices = [.. state.Trade?.Prices ?? new PriceList?[state.Statements.Length]];

    private enum Phase
    {
        Open,
        Bid,
        Answer,
        Settle,
    }

    private MarketBrief Brief => market.Brief;

    private double LeastGain => Gains.Least(Brief.Tolerance, Brief.BenefitPerUnit * _before.TotalQuantity);

    public async Task<(MarketState, MarketRound)> Play()
    {
        var trade = state.Trade ?? await Open();
        var pairs = _schedule.Pairs(trade, state.Holders, round);
        var deals = await CollectBids(trade, pairs);
        await CollectAnswers(deals);

        // The bar is a little below the companies' own, so that rounding never turns down a gain that one has found.
        var made = Clearing.Choose(deals, Brief.PriceSlope, (Brief.Tolerance + LeastGain) / 2);
        await Settle([.. made.SelectMany(Settlements).OrderBy(settlement => settlement.Company)], Phase.Settle);

        var holders = MarketState.HoldersOf(Brief, _statements.Select(statement => statement.Nodes));
        var next = state with { Holders = holders, Statements = _statements };
        var figures = next.Figures(Brief);
        trade = trade with { Offers = _offers, Prices = _prices };
        trade = _schedule.Advance(trade, round, Events(pairs, deals, made, figures));
        next = next with { Trade = trade, IsSettled = _schedule.IsSettled(trade, holders, round + 1) };
        var log = market.Log.Round(round, RoundKind.Trade, state.Holders, holders, figures) with
        {
            Contested = deals.SelectMany(deal => deal.Bid.Takes).Distinct().Count(),
            LargestGain = deals.Select(deal => deal.Gain(Brief.PriceSlope)).Append(0).Max(),
            Bids = [.. deals.Select(deal => Logged(deal, made.Contains(deal)))],
        };
        return (next, log);
    }

    /// <summary>Before the first trade round, every company posts its prices.</summary>
    private async Task<TradeState> Open()
    {
        var requests = market.Everyone.Select(company => new Addressed<Settlement>(
            company,
            new(_before.Others(company))
        ));
        await Settle([.. requests], Phase.Open);
        return _schedule.Open(_offers, _prices);
    }

    private async Task<List<Deal>> CollectBids(TradeState trade, List<BargainingPair> pairs)
    {
        var asks = Asks();
        var partners = new Dictionary<int, Partner>();
        foreach (var pair in pairs)
        {
            partners[pair.First] = AsPartner(pair.Second);
            partners[pair.Second] = AsPartner(pair.First);
        }

        var calls = new List<Addressed<BidCall>>();
        foreach (var company in market.Everyone)
        {
            var partner = partners.GetValueOrDefault(company);
            if (trade.Awake[company] || trade.Replanning[company] || partner is not null)
            {
                var surroundings = SurroundingsOf(company);
                Ask[] forSale = [.. surroundings.Held.Select(node => asks[node]).OfType<Ask>()];
                var replan = trade.Replanning[company] && partner is null;
                calls.Add(new(company, new BidCall(surroundings, forSale, LeastGain, replan, partner)));
            }
        }

        var deals = new List<Deal>();
        foreach (var (call, bids) in calls.Zip(await market.Companies.Bid(round, (int)Phase.Bid, calls)))
        {
            foreach (var bid in bids.All)
            {
                // A posted ask is firm, so it stands for the holder's answer.
                var ask = bid.AtAsk ? asks[bid.Takes[0]] : null;
                deals.Add(
                    new Deal(call.Company, bid, ask is null ? null : new Commitment(0, -ask.Price, ask.Shift, []))
                );
            }
        }

        return deals;
    }

    /// <summary>Fills in the holder's side of each deal for a bundle.</summary>
    private async Task CollectAnswers(List<Deal> deals)
    {
        var unanswered = Enumerable
            .Range(0, deals.Count)
            .Where(deal => deals[deal] is { Bid.Holder: not null, Answer: null })
            .ToLookup(deal => deals[deal].Bid.Holder!.Value);
        var calls = new List<Addressed<AnswerCall>>();
        foreach (var ofHolder in unanswered)
        {
            var bundles = ofHolder
                .Select(deal => deals[deal].Bid)
                .Select(bid => new Bundle(bid.Takes, bid.Gives, bid.Commitment.Claims));
            calls.Add(new(ofHolder.Key, new AnswerCall(SurroundingsOf(ofHolder.Key), [.. bundles])));
        }

        foreach (var (call, answers) in calls.Zip(await market.Companies.Answer(round, (int)Phase.Answer, calls)))
        {
            foreach (var (deal, answer) in unanswered[call.Company].Zip(answers.All))
            {
                deals[deal] = deals[deal] with { Answer = answer };
            }
        }
    }

    private async Task Settle(Addressed<Settlement>[] settlements, Phase phase)
    {
        var postings = await market.Companies.Settle(round, (int)phase, settlements);
        foreach (var ((company, _), posting) in settlements.Zip(postings))
        {
            _statements[company] = posting.Statement;
            _offers[company] = posting.Offers;
            _prices[company] = posting.Prices;
        }
    }

    /// <summary>What each side of a deal is told to carry out.</summary>
    private IEnumerable<Addressed<Settlement>> Settlements(Deal deal)
    {
        yield return new(deal.Bidder, new Settlement(_before.Others(deal.Bidder), deal.Bid.Commitment.Option));
        if (deal.Bid.Holder is { } holder)
        {
            var settlement = deal.Bid.AtAsk
                ? new Settlement(_before.Others(holder), Sold: deal.Bid.Takes[0])
                : new Settlement(_before.Others(holder), deal.Answer!.Option);
            yield return new(holder, settlement);
        }
    }

    /// <summary>What each posted offer comes to at today's price, by node.</summary>
    private Ask?[] Asks()
    {
        var asks = new Ask?[Brief.Nodes.Length];
        foreach (var holder in market.Everyone)
        {
            var demand = DemandOf(holder);
            var supply = _statements[holder].Supply;
            foreach (var offer in _offers[holder])
            {
                var price = demand.Revenue(supply) - demand.Revenue(supply - offer.Supply) - offer.Rebate;
                var shift = demand.Quantity(supply - offer.Supply) - demand.Quantity(supply);
                asks[offer.Node] = new Ask(offer.Node, holder, price, shift);
            }
        }

        return asks;
    }

    /// <summary>
    /// A unit is valued a little below the company's quantity: one that holds back gains nothing from its last unit,
    /// but would still mind losing many.
    /// </summary>
    private Partner AsPartner(int company) =>
        new(company, _prices[company]!, DemandOf(company).Marginal(0.9 * _before.Quantities[company]));

    private ResidualDemand DemandOf(int company) =>
        new(Brief.BenefitPerUnit, Brief.PriceSlope, _before.Others(company));

    private Surroundings SurroundingsOf(int company) =>
        new(_before.Others(company), Array.FindAll(market.Known[company], node => state.IsHeldByRival(node, company)));

    private TradeEvents Events(List<BargainingPair> pairs, List<Deal> deals, List<Deal> made, MarketFigures after)
    {
        HashSet<int> changed = [.. made.SelectMany(deal => deal.Parties)];
        var nodes = changed.SelectMany(company => state.Statements[company].Nodes.Union(_statements[company].Nodes));
        var gainful = deals.FindAll(deal => deal.Gain(Brief.PriceSlope) > LeastGain);
        var priceMoved = Brief.PriceSlope > 0 && after.TotalQuantity != _before.TotalQuantity;
        return new TradeEvents(pairs, gainful, changed, [.. nodes], priceMoved);
    }

    private MarketBid Logged(Deal deal, bool won)
    {
        var nodes = market.Log.Names(deal.Bid.Holder is null ? deal.Bid.Commitment.Claims : deal.Bid.Takes);
        var ask = -deal.Answer?.Gain;
        return new MarketBid(Brief.Companies[deal.Bidder], nodes, deal.Gain(Brief.PriceSlope) + (ask ?? 0), won)
        {
            Holder = deal.Bid.Holder is { } holder ? Brief.Companies[holder] : null,
            Gives = deal.Bid.Gives.Length > 0 ? market.Log.Names(deal.Bid.Gives) : null,
            Ask = ask,
        };
    }
}
