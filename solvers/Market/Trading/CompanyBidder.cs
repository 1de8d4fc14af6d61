using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>
/// A company's bids and answers in a trade round. It keeps the plan behind each as an option, so that it can carry out
/// whichever the coordinator accepts.
/// </summary>
internal sealed class CompanyBidder(
    CompanyView company,
    CompanyState state,
    Surroundings surroundings,
    Rng rng,
    CancellationToken cancellation
)
{
    private const int MostAsksAccepted = 3;
    private const int BundleSearches = 3;
    private const double BundleIterations = 300;
    private const double BundleHeat = 0.5;
    private const double AnswerIterations = 220;
    private const double AnswerHeat = 0.3;
    private const double ReplanIterationsPerNode = 45;
    private const double ReplanHeat = 0.8;

    /// <summary>
    /// A rival mends its tours after a trade, so its posted prices are this share of a typical move too high.
    /// </summary>
    private const double Optimism = 0.5;

    private readonly TourPlan _plan = company.Plan(state.Tours, surroundings);
    private readonly List<int[][]> _options = [.. state.Options];

    private CompanyState State => state with { Options = [.. _options] };

    private double Effort => company.Terms.Effort;

    /// <summary>
    /// The company's turn to bid: for free nodes, for single nodes at their asks, and for its partner's.
    /// </summary>
    public static (CompanyState, TradeBids) Bid(
        CompanyView company,
        CompanyState state,
        BidCall call,
        int round,
        CancellationToken cancellation
    )
    {
        state = state with { Options = [] };
        var bidder = new CompanyBidder(company, state, call.Surroundings, company.Rng("bid", round), cancellation);
        List<TradeBid> bids = [.. bidder.ForFreeNodes(call), .. bidder.AtAsks(call)];
        if (call.Partner is { } partner)
        {
            bids.AddRange(bidder.ForBundles(partner));
        }

        return (bidder.State, new TradeBids([.. bids]));
    }

    /// <summary>The company's turn as a holder: it says what each bundle would change for it.</summary>
    public static (CompanyState, Answers) Answer(
        CompanyView company,
        CompanyState state,
        AnswerCall call,
        int round,
        CancellationToken cancellation
    )
    {
        var holder = new CompanyBidder(company, state, call.Surroundings, company.Rng("answer", round), cancellation);
        var answers = Array.ConvertAll(call.Bundles, holder.Answer);
        return (holder.State, new Answers(answers));
    }

    /// <summary>The best that it can do alone. There is no such bid only if no basic move gains.</summary>
    private IEnumerable<TradeBid> ForFreeNodes(BidCall call)
    {
        var plan = _plan.Copy();
        if (call.Replan)
        {
            TourSearch.Improve(plan, After(ReplanIterationsPerNode * Effort), ReplanHeat, rng);
            if (plan.Profit - _plan.Profit <= call.LeastGain)
            {
                plan = _plan.Copy();
            }
        }

        var moved = new Descent(plan, call.LeastGain, cancellation).Run();
        if (moved || plan.Profit - _plan.Profit > call.LeastGain)
        {
            yield return new TradeBid(Commit(plan, plan.Quantity), Holder: null, Takes: [], Gives: []);
        }
    }

    /// <summary>
    /// The best few single nodes that are worth more to it than their holders ask, one from each holder.
    /// </summary>
    private IEnumerable<TradeBid> AtAsks(BidCall call)
    {
        var bargains = Bargains(call)
            .OrderByDescending(bargain => bargain.Gain)
            .DistinctBy(bargain => bargain.Ask.Holder);
        foreach (var (ask, tour, leg, _) in bargains.Take(MostAsksAccepted))
        {
            var plan = _plan.Copy();
            plan.Replace([tour], [tour.With(company.ToOwn(ask.Node), leg)]);
            var commitment = Commit(plan, DemandAfter(ask).Quantity(plan.Supply));
            yield return new TradeBid(commitment, ask.Holder, Takes: [ask.Node], Gives: [], AtAsk: true);
        }
    }

    private IEnumerable<Bargain> Bargains(BidCall call)
    {
        var tours = _plan.ChoicesOf(company.Depot);
        foreach (var ask in call.Asks)
        {
            cancellation.ThrowIfCancellationRequested();
            var node = company.ToOwn(ask.Node);
            var demand = DemandAfter(ask);
            var toBeat = demand.RevenueAt(_plan.Quantity) + ask.Price;
            double Gain(TourChange change) => demand.Revenue(_plan.Supply + change.Supply) - change.Cost - toBeat;
            foreach (var tour in tours)
            {
                var (leg, gain) = tour.BestInsertion(node, Gain);
                if (gain > call.LeastGain)
                {
                    yield return new Bargain(ask, tour, leg, gain);
                }
            }
        }
    }

    /// <summary>The demand that it faces once the holder has given up the node.</summary>
    private ResidualDemand DemandAfter(Ask ask) => _plan.Demand with { Others = _plan.Demand.Others + ask.Shift };

    /// <summary>
    /// Searches as if it could buy and sell at the partner's prices, and bids for the trades in the best plans that it
    /// finds.
    /// </summary>
    private List<TradeBid> ForBundles(Partner partner)
    {
        var forSale = company.ToOwn(partner.Prices.Lots.SelectMany(lot => lot.Nodes));
        var wanted = company.ToOwn(partner.Prices.Wants.Select(want => want.Node)).Where(_plan.Serves);
        int[] tradable = [.. forSale, .. wanted];
        if (tradable.Length == 0)
        {
            return [];
        }

        var region = new RegionCarver(_plan, rng).Around(rng.Pick(tradable), forSale);
        var optimism = region.IsEmpty ? 0 : Optimism * region.Stake(partner.UnitValue);
        var bids = new List<TradeBid>();
        for (var search = 0; search < BundleSearches; search++)
        {
            var plan = PlanWithTrades(region, partner, optimism * rng.NextDouble() * 2);
            var takes = company.ToMarket(forSale.Where(plan.Serves));
            var gives = company.ToMarket(_plan.Served.Where(node => company.Slice.Shared[node] && !plan.Serves(node)));
            var isRepeat = bids.Exists(bid => bid.Takes.SequenceEqual(takes) && bid.Gives.SequenceEqual(gives));
            if (takes.Length + gives.Length > 0 && !isRepeat)
            {
                bids.Add(new TradeBid(Commit(plan, plan.Quantity), partner.Company, takes, gives));
            }
        }

        return bids;
    }

    private TourPlan PlanWithTrades(Region region, Partner partner, double optimism)
    {
        var rival = new RivalEstimate(region, partner, node => region.SiteOf(company.ToOwn(node)), optimism, rng);
        var iterations = BundleIterations * Effort * Math.Clamp(rival.Tradable.Length / 20.0, 0.25, 2);
        var plan = _plan.Copy();
        var annealer = new TourAnnealer(region, plan, rng, rival) { Focus = rival.Tradable };
        plan.Replace(region.Tours, annealer.Run(After(iterations), BundleHeat));
        return plan;
    }

    /// <summary>Mends its tours around what it would lose and get.</summary>
    private Commitment Answer(Bundle bundle)
    {
        var plan = _plan.Copy();
        var takes = company.ToOwn(bundle.Takes);
        var gives = company.ToOwn(bundle.Gives);
        plan.Close([.. takes, .. company.ToOwn(bundle.Claims)]);
        plan.Open(gives);

        // The search looks most at the nodes on offer, and at the stops that followed a lost one.
        var successors =
            from tour in _plan.Tours
            from stop in Enumerable.Range(0, tour.Stops.Length - 1)
            where takes.Contains(tour.Stops[stop])
            select tour.Stops[stop + 1];
        int[] focus = [.. gives, .. successors.Where(plan.Serves)];
        var region = new RegionCarver(plan, rng).Around(focus.FirstOrDefault(company.Depot.Site), []);
        var annealer = new TourAnnealer(region, plan, rng)
        {
            Focus = [.. focus.Select(region.SiteOf).Where(site => site >= 0)],
        };
        var iterations = AnswerIterations * Effort * Math.Clamp((takes.Length + gives.Length) / 4.0, 0.4, 2);
        plan.Improve(region.Tours, annealer.Run(After(iterations), AnswerHeat));
        return Commit(plan, plan.Quantity);
    }

    /// <summary>Keeps the plan as an option, and says what adopting it would change.</summary>
    private Commitment Commit(TourPlan plan, double quantity)
    {
        _options.Add(plan.Stops());
        var gain = plan.Demand.RevenueAt(quantity) - plan.Cost - _plan.Profit;
        var claims = company.ToMarket(plan.Served.Where(_plan.IsFree));
        return new Commitment(_options.Count - 1, gain, quantity - _plan.Quantity, claims);
    }

    private StopRule After(double iterations) => StopRule.AfterWork(iterations, cancellation);

    /// <summary>A rival's node, where it would go, and what that gains over the ask.</summary>
    private sealed record Bargain(Ask Ask, Tour Tour, int Leg, double Gain);
}
