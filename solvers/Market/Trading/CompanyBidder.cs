using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>
/// A firm's bids and answers in a trade round. It keeps the plan behind each as an option, so that it can carry out
/// whichever the coordinator accepts.
/// </summary>
internal sealed class CompanyBidder(
    FirmView firm,
    FirmState state,
    Surroundings surroundings,
    Rng rng,
    CancellationToken cancellation
)
{
    private const int MostAsksAccepted = 3;

    private const double BundleIterations = 700;
    private const double BundleHeat = 1.2;
    private const double AnswerIterations = 700;
    private const double AnswerHeat = 1;
    private const double ReplanIterationsPerNode = 80;
    private const double ReplanHeat = 0.8;

    /// <summary>Two firms that have bargained in vain anneal at a higher temperature, for larger changes.</summary>
    private const double HeatPerFailure = 0.2;
    private const int HeatSteps = 6;
    private const int FailuresBeforeKicks = 2;

    /// <summary>A firm's search grows by this factor times its share of free nodes, up to MostDepth.</summary>
    private const double DepthOfFreeChoice = 8;
    private const double MostDepth = 3;

    /// <summary>
    /// A rival mends its tours after a trade, so its posted prices are this share of a typical move too high.
    /// </summary>
    private const double Optimism = 0.5;

    private readonly TourPlan _plan = firm.Plan(state.Tours, surroundings);
    private readonly List<StoredTour[]> _options = [.. state.Options];

    private FirmState State => state with { Options = [.. _options] };

    private double Effort => firm.Terms.Effort;

    /// <summary>
    /// Scales the searches for a bundle. With many free nodes, a trade opens many more plans to choose from.
    /// </summary>
    private double Depth
    {
        get
        {
            var nodes = firm.Territory.NodeCount;
            var freeShare = (double)Enumerable.Range(0, nodes).Count(_plan.IsFree) / nodes;
            return Effort * Math.Min(MostDepth, 1 + (DepthOfFreeChoice * freeShare));
        }
    }

    /// <summary>The firm's turn to bid for free nodes, single nodes at their asks, and a partner's nodes.</summary>
    public static (FirmState, TradeBids) Bid(
        FirmView firm,
        FirmState state,
        BidCall call,
        CancellationToken cancellation
    )
    {
        state = state with { Options = [] };
        var bidder = new CompanyBidder(firm, state, call.Surroundings, firm.Rng("bid", call.Round), cancellation);
        List<TradeBid> bids = [.. bidder.ForFreeNodes(call), .. bidder.AtAsks(call)];
        if (call.Partner is { } partner)
        {
            bids.AddRange(bidder.ForBundle(partner));
        }

        return (bidder.State, new TradeBids([.. bids]));
    }

    /// <summary>The firm's turn as a holder: it says what each bundle would change for it.</summary>
    public static (FirmState, Answers) Answer(
        FirmView firm,
        FirmState state,
        AnswerCall call,
        CancellationToken cancellation
    )
    {
        var holder = new CompanyBidder(firm, state, call.Surroundings, firm.Rng("answer", call.Round), cancellation);
        var answers = Array.ConvertAll(call.Bundles, holder.Answer);
        return (holder.State, new Answers(answers));
    }

    /// <summary>Bids for the best plan without a rival's node. A bid is certain if a basic move gains.</summary>
    private IEnumerable<TradeBid> ForFreeNodes(BidCall call)
    {
        var plan = _plan.Copy();
        if (call.Replan)
        {
            TourSearch.Explore(plan, ReplanIterationsPerNode * Effort, ReplanHeat, rng, cancellation);
            if (plan.Profit - _plan.Profit <= call.LeastGain)
            {
                plan = _plan.Copy();
            }
        }

        var moved = new Descent(plan, call.LeastGain, cancellation).Run();
        if (moved || plan.Profit - _plan.Profit > call.LeastGain)
        {
            yield return new TradeBid(Commit(plan, plan.Sale), Holder: null, Takes: [], Gives: []);
        }
    }

    /// <summary>Bids for the best few nodes that are worth more than their asks, at most one per holder.</summary>
    private IEnumerable<TradeBid> AtAsks(BidCall call)
    {
        var bargains = Bargains(call)
            .OrderByDescending(bargain => bargain.Gain)
            .DistinctBy(bargain => bargain.Ask.Holder);
        foreach (var (ask, tour, leg, _) in bargains.Take(MostAsksAccepted))
        {
            var plan = _plan.Copy();
            plan.Replace([tour], [tour.With(firm.ToOwn(ask.Node), leg)]);
            var commitment = Commit(plan, ReplyTo(ask, plan.Supply, default));
            yield return new TradeBid(commitment, ask.Holder, Takes: [ask.Node], Gives: [], AtAsk: true);
        }
    }

    private IEnumerable<Bargain> Bargains(BidCall call)
    {
        var tours = _plan.Choices();
        foreach (var ask in call.Asks)
        {
            cancellation.ThrowIfCancellationRequested();
            var node = firm.ToOwn(ask.Node);
            foreach (var tour in tours)
            {
                var (leg, gain) = tour.BestInsertion(node, change => GainOfBuying(ask, tour.Depot, change));
                if (gain > call.LeastGain)
                {
                    yield return new Bargain(ask, tour, leg, gain);
                }
            }
        }
    }

    /// <summary>The gain by which the coordinator would judge this deal.</summary>
    private double GainOfBuying(Ask ask, Depot depot, TourChange insertion)
    {
        var sale = ReplyTo(ask, _plan.Supply, depot.Adding(insertion.Supply));
        var own = new DealSide(
            sale.Margin - _plan.Sale.Margin - insertion.Cost,
            _plan.Quantity,
            sale.Quantity - _plan.Quantity
        );
        return DealValue.Of(own, new DealSide(-ask.Price, ask.Quantity, ask.Shift), _plan.Demand.Slope).Gain;
    }

    /// <summary>
    /// Returns the firm's best sale once the holder has given up the node. As in every commitment, the margin assumes
    /// the rivals' present quantity.
    /// </summary>
    private Sale ReplyTo(Ask ask, SupplyCurve supply, SupplyChange change)
    {
        var demand = _plan.Demand with { Others = _plan.Demand.Others + ask.Shift };
        var sale = demand.Sell(supply, change);
        return sale with { Margin = sale.Margin + (demand.Slope * ask.Shift * sale.Quantity) };
    }

    /// <summary>
    /// Searches as if it could buy and sell at the partner's prices, and bids for the trades in the best plan found.
    /// </summary>
    private IEnumerable<TradeBid> ForBundle(Partner partner)
    {
        var forSale = firm.ToOwn(partner.Prices.Lots.SelectMany(lot => lot.Nodes));
        var wanted = firm.ToOwn(partner.Prices.Wants.Select(want => want.Node)).Where(_plan.Serves);
        int[] tradable = [.. forSale, .. wanted];
        if (tradable.Length == 0)
        {
            yield break;
        }

        var plan = PlanWithTrades(new RegionCarver(_plan, rng).Around(rng.Pick(tradable), forSale), partner);
        var takes = firm.ToMarket(forSale.Where(plan.Serves));
        var gives = firm.ToMarket(_plan.Served.Where(node => firm.Slice.Shared[node] && !plan.Serves(node)));
        if (takes.Length + gives.Length > 0)
        {
            yield return new TradeBid(Commit(plan, plan.Sale), partner.Firm, takes, gives);
        }
    }

    private TourPlan PlanWithTrades(Region region, Partner partner)
    {
        var optimism = Optimism * TypicalStop.Of(region, partner.UnitValue).Stake() * rng.NextDouble() * 2;
        var rival = new RivalEstimate(region, partner, node => region.SiteOf(firm.ToOwn(node)), optimism, rng);
        var iterations = BundleIterations * Depth * Math.Clamp(rival.Tradable.Length / 20.0, 0.6, 2);
        var plan = _plan.Copy();
        var annealer = new TourAnnealer(region, plan, rng, rival) { Focus = rival.Tradable };
        if (partner.Failures >= FailuresBeforeKicks)
        {
            annealer.Kick();
        }

        plan.Replace(
            region.Tours,
            annealer.Run(After(iterations), BundleHeat + (HeatPerFailure * (partner.Failures % HeatSteps)))
        );
        return plan;
    }

    /// <summary>Repairs the holder's tours for the nodes lost and gained, and commits to the result.</summary>
    private Commitment Answer(Bundle bundle)
    {
        var plan = _plan.Copy();
        var takes = firm.ToOwn(bundle.Takes);
        var gives = firm.ToOwn(bundle.Gives);
        plan.Close([.. takes, .. firm.ToOwn(bundle.Claims)]);
        plan.Open(gives);

        // The search looks most at the nodes on offer, and at the stops that followed a lost node.
        var successors =
            from tour in _plan.Tours
            from stop in Enumerable.Range(0, tour.Stops.Length - 1)
            where takes.Contains(tour.Stops[stop])
            select tour.Stops[stop + 1];
        int[] focus = [.. gives, .. successors.Where(plan.Serves)];
        var region = new RegionCarver(plan, rng).Around(focus.FirstOrDefault(firm.Territory.Depots[0].Site), []);
        var annealer = new TourAnnealer(region, plan, rng)
        {
            Focus = [.. focus.Select(region.SiteOf).Where(site => site >= 0)],
        };
        var iterations = AnswerIterations * Depth * Math.Clamp((takes.Length + gives.Length) / 4.0, 0.4, 2);
        plan.Improve(region.Tours, annealer.Run(After(iterations), AnswerHeat));
        return Commit(plan, plan.Sale);
    }

    /// <summary>Keeps the plan as an option, and says what adopting it would change.</summary>
    private Commitment Commit(TourPlan plan, Sale sale)
    {
        _options.Add(plan.Stored());
        var gain = sale.Margin - plan.Cost - _plan.Profit;
        var claims = firm.ToMarket(plan.Served.Where(_plan.IsFree));
        return new Commitment(_options.Count - 1, gain, sale.Quantity - _plan.Quantity, claims);
    }

    private StopRule After(double iterations) => StopRule.AfterWork(iterations, cancellation);

    /// <summary>A rival's node, where it would go, and what that gains over the ask.</summary>
    private sealed record Bargain(Ask Ask, Tour Tour, int Leg, double Gain);
}
