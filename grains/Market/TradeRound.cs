using FreightMarket.GrainInterfaces;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Grains.Market;

/// <summary>
/// Companies bid at the margin, holders answer, and the deals that gain are made. In the early rounds companies also
/// bargain in pairs over bundles and swaps. The rounds end when nobody whom a change could concern has anything left to
/// bid.
/// </summary>
internal sealed class TradeRound(MarketRounds floor, MarketState state, int round)
{
    private const int ReplanEvery = 10;
    private const int LeastBargainingRounds = 36;
    private const double BargainingRoundsShared = 40;

    private readonly CompanyStatement[] _statements = [.. state.Statements];
    private readonly SaleOffer[][] _offers =
    [
        .. state.Trade?.Offers ?? floor.Everyone.Select(_ => Array.Empty<SaleOffer>()),
    ];
    private readonly PriceList?[] _prices = [.. state.Trade?.Prices ?? new PriceList?[floor.Brief.Companies.Length]];
    private readonly MarketFigures _before = state.Figures(floor.Brief);

    private enum Phase
    {
        Open,
        Bid,
        Answer,
        Settle,
    }

    private MarketBrief Brief => floor.Brief;

    private double LeastGain => Gains.Least(Brief.Tolerance, Brief.BenefitPerUnit * _before.Total);

    public async Task<(MarketState, MarketRound)> Play()
    {
        var trade = state.Trade ?? await Open();
        var pairs = Pairs(trade, state.Holders, round);
        var partners = pairs
            .SelectMany(pair => new[] { (pair.First, pair.Second), (pair.Second, pair.First) })
            .ToDictionary();
        var deals = await Answers(await Bids(trade, partners));

        // Half a millionth lower, so that rounding never turns down what a company has just found to be a gain.
        var made = Clearing.Choose(deals, Brief.PriceSlope, (Brief.Tolerance + LeastGain) / 2);
        var settlements = made.SelectMany(Settlements).ToDictionary();
        await Post(settlements.Keys.Order(), company => settlements[company], Phase.Settle);

        var holders = floor.Ledger.Holders(_statements.Select(statement => statement.Nodes));
        var next = state with { Holders = holders, Statements = _statements };
        var figures = next.Figures(Brief);
        trade = Advance(trade, pairs, deals, [.. settlements.Keys], figures.Total != _before.Total);
        var isSettled =
            !trade.Awake.Contains(true)
            && !trade.Replanning.Contains(true)
            && Pairs(trade, holders, round + 1).Count == 0;
        var log = floor.Ledger.Round(round, RoundKind.Trade, state.Holders, holders, figures) with
        {
            Contested = deals.SelectMany(deal => deal.Bid.Takes).Distinct().Count(),
            LargestGain = deals.Select(deal => deal.Gain(Brief.PriceSlope)).Append(0).Max(),
            Bids = [.. deals.Select(deal => Record(deal, made.Contains(deal)))],
        };
        return (next with { Trade = trade, IsSettled = isSettled }, log);
    }

    private Turn Turn(Phase phase) => new(round, (int)phase);

    /// <summary>
    /// A market of few companies makes few deals a round, so it bargains for more rounds. Some are always left for
    /// settling.
    /// </summary>
    private bool IsBargaining(TradeState trade, int inRound) =>
        Brief.Routing == MarketRouting.Improved
        && trade.Rounds < LeastBargainingRounds + (BargainingRoundsShared / Brief.Companies.Length)
        && inRound <= 0.75 * Brief.MaxRounds;

    private List<BargainingPair> Pairs(TradeState trade, int[] holders, int inRound) =>
        IsBargaining(trade, inRound) && trade.Rounds % ReplanEvery != 0
            ? Pairing.Choose(trade, holders, new Rng(Brief.Seed, "market/pairs", inRound))
            : [];

    private async Task<TradeState> Open()
    {
        await Post(floor.Everyone, company => new Settlement(_before.Others(company)), Phase.Open);
        bool[] active = [.. floor.Known.Select(nodes => nodes.Length > 0)];
        return new TradeState(
            0,
            _offers,
            _prices,
            active,
            Array.ConvertAll(active, awake => awake && Brief.Routing == MarketRouting.Improved),
            []
        );
    }

    private async Task Post(IEnumerable<int> companies, Func<int, Settlement> settlement, Phase phase)
    {
        foreach (
            var (company, posting) in await floor.Ask(companies, settlement, (company, request) =>
                company.Settle(Turn(phase), request)
            )
        )
        {
            _statements[company] = posting.Statement;
            _offers[company] = posting.Offers;
            _prices[company] = posting.Prices;
        }
    }

    private ResidualDemand DemandOf(int company) =>
        new(Brief.BenefitPerUnit, Brief.PriceSlope, _before.Others(company));

    private Surroundings SurroundingsOf(int company) =>
        new(
            _before.Others(company),
            Array.FindAll(floor.Known[company], node =>
                state.Holders[node] != RoundLog.Nobody && state.Holders[node] != company
            )
        );

    /// <summary>What each offer comes to at today's price, by node.</summary>
    private Ask?[] Asks()
    {
        var asks = new Ask?[Brief.Nodes.Length];
        foreach (var holder in floor.Everyone)
        {
            var demand = DemandOf(holder);
            var supply = _statements[holder].Supply;
            foreach (var offer in _offers[holder])
            {
                var price = demand.Revenue(supply) - demand.Revenue(supply - offer.Supply) - offer.Rebate;
                asks[offer.Node] = new Ask(
                    offer.Node,
                    holder,
                    price,
                    demand.Quantity(supply - offer.Supply) - demand.Quantity(supply)
                );
            }
        }

        return asks;
    }

    private async Task<List<Deal>> Bids(TradeState trade, Dictionary<int, int> partners)
    {
        var asks = Asks();
        BidCall Call(int company)
        {
            var surroundings = SurroundingsOf(company);
            var partner = partners.TryGetValue(company, out var other)
                ? new Partner(other, _prices[other]!, UnitValue(other))
                : null;
            var replan = trade.Replanning[company] && partner is null;
            return new BidCall(
                surroundings,
                [.. surroundings.Held.Select(node => asks[node]).OfType<Ask>()],
                LeastGain,
                replan,
                partner
            );
        }

        var bidders = floor.Everyone.Where(company =>
            trade.Awake[company] || trade.Replanning[company] || partners.ContainsKey(company)
        );
        var bids = await floor.Ask(bidders, Call, (company, call) => company.Bid(Turn(Phase.Bid), call));
        return
        [
            .. from row in bids
            from bid in row.Answer.All
            let ask = bid.AtAsk ? asks[bid.Takes[0]] : null
            select new Deal(row.Company, bid, ask is null ? null : new Commitment(0, -ask.Price, ask.Shift, [])),
        ];
    }

    // A little below its supply, since a company that holds back would still mind losing much.
    private double UnitValue(int company) => DemandOf(company).Marginal(0.9 * _before.Quantities[company]);

    private async Task<List<Deal>> Answers(List<Deal> deals)
    {
        var open = deals
            .Index()
            .Where(row => row.Item is { Bid.Holder: not null, Answer: null })
            .ToLookup(row => row.Item.Bid.Holder!.Value, row => row.Index);
        var answers = await floor.Ask(
            open.Select(holder => holder.Key),
            holder => new AnswerCall(
                SurroundingsOf(holder),
                [
                    .. open[holder]
                        .Select(deal => deals[deal].Bid)
                        .Select(bid => new Bundle(bid.Takes, bid.Gives, bid.Commitment.Claims)),
                ]
            ),
            (company, call) => company.Answer(Turn(Phase.Answer), call)
        );
        foreach (var (deal, answer) in answers.SelectMany(row => open[row.Company].Zip(row.Answer.All)))
        {
            deals[deal] = deals[deal] with { Answer = answer };
        }

        return deals;
    }

    private IEnumerable<(int Company, Settlement Settlement)> Settlements(Deal deal)
    {
        yield return (deal.Bidder, new Settlement(_before.Others(deal.Bidder), deal.Bid.Commitment.Option));
        if (deal.Bid.Holder is { } holder)
        {
            var settlement = new Settlement(_before.Others(holder));
            yield return (
                holder,
                deal.Bid.AtAsk
                    ? settlement with
                    {
                        Sold = deal.Bid.Takes[0],
                    }
                    : settlement with
                    {
                        Option = deal.Answer!.Option,
                    }
            );
        }
    }

    /// <summary>
    /// Wakes those who changed, who know one of their nodes, or whose gainful bid had to wait; and everyone if the
    /// price moved.
    /// </summary>
    private TradeState Advance(
        TradeState trade,
        List<BargainingPair> pairs,
        List<Deal> deals,
        HashSet<int> changed,
        bool quantityMoved
    )
    {
        var waiting = deals.FindAll(deal => deal.Gain(Brief.PriceSlope) > LeastGain);
        var concerned = changed
            .SelectMany(company => state.Statements[company].Nodes.Union(_statements[company].Nodes))
            .SelectMany(node => Brief.Knowers[node]);
        HashSet<int> awake = [.. changed, .. concerned, .. waiting.Select(deal => deal.Bidder)];
        HashSet<int> replanning =
        [
            .. pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Where(company => trade.Replanning[company]),
        ];
        replanning.UnionWith(
            waiting
                .Where(deal =>
                    deal.Bid.Holder is null && !changed.Contains(deal.Bidder) && trade.Replanning[deal.Bidder]
                )
                .Select(deal => deal.Bidder)
        );
        var next = new TradeState(
            trade.Rounds + 1,
            _offers,
            _prices,
            [],
            [],
            Pairing.Remember(trade.Talks, pairs, changed)
        );
        var isDue = IsBargaining(trade, round) && (next.Rounds % ReplanEvery == 0 || !IsBargaining(next, round + 1));
        return next with
        {
            Awake =
            [
                .. floor.Everyone.Select(company => awake.Contains(company) || (quantityMoved && Brief.PriceSlope > 0)),
            ],
            Replanning =
            [
                .. floor.Everyone.Select(company =>
                    (isDue && floor.Known[company].Length > 0)
                    || (replanning.Contains(company) && IsBargaining(trade, round))
                ),
            ],
        };
    }

    private MarketBid Record(Deal deal, bool won)
    {
        var nodes = floor.Ledger.Names(deal.Bid.Holder is null ? deal.Bid.Commitment.Claims : deal.Bid.Takes);
        var ask = -deal.Answer?.Gain;
        return new MarketBid(Brief.Companies[deal.Bidder], nodes, deal.Gain(Brief.PriceSlope) + (ask ?? 0), won)
        {
            Holder = deal.Bid.Holder is { } holder ? Brief.Companies[holder] : null,
            Gives = deal.Bid.Gives.Length > 0 ? floor.Ledger.Names(deal.Bid.Gives) : null,
            Ask = ask,
        };
    }
}
