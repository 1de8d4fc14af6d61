using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Search;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Trading;

/// <summary>
/// A company's bids and answers in a trade round. It keeps the plan behind each, so that it can carry out whichever
/// wins.
/// </summary>
internal sealed class CompanyBidder
{
    private const int AsksAccepted = 3;
    private const int Bundles = 3;
    private const double BundleIterations = 300;
    private const double BundleHeat = 0.5;
    private const double Optimism = 0.5;
    private const double AnswerIterations = 220;
    private const double AnswerHeat = 0.3;
    private const double ReplanIterationsPerNode = 45;
    private const double ReplanHeat = 0.8;

    private readonly CompanyView _books;
    private readonly CompanyState _state;
    private readonly TourPlan _plan;
    private readonly List<int[][]> _options;
    private readonly Rng _rng;
    private readonly CancellationToken _cancellation;

    private CompanyBidder(
        CompanyView books,
        CompanyState state,
        Surroundings surroundings,
        Rng rng,
        CancellationToken cancellation
    )
    {
        _books = books;
        _state = state;
        _rng = rng;
        _cancellation = cancellation;
        _plan = books.Plan(state.Tours, surroundings);
        _options = [.. state.Options];
    }

    private CompanyState State => _state with { Options = [.. _options] };

    private double Effort => _books.Terms.Effort;

    public static (CompanyState, TradeBids) Bid(
        CompanyView books,
        CompanyState state,
        BidCall call,
        int round,
        CancellationToken cancellation
    )
    {
        var bidder = new CompanyBidder(
            books,
            state with
            {
                Options = [],
            },
            call.Surroundings,
            books.Rng("bid", round),
            cancellation
        );
        TradeBid[] bids =
        [
            .. bidder.ForFreeNodes(call),
            .. bidder.AtAsks(call),
            .. call.Partner is { } partner ? bidder.ForBundles(partner) : [],
        ];
        return (bidder.State, new TradeBids(bids));
    }

    public static (CompanyState, Answers) Answer(
        CompanyView books,
        CompanyState state,
        AnswerCall call,
        int round,
        CancellationToken cancellation
    )
    {
        var holder = new CompanyBidder(books, state, call.Surroundings, books.Rng("answer", round), cancellation);
        var answers = Array.ConvertAll(call.Bundles, holder.Answer);
        return (holder.State, new Answers(answers));
    }

    /// <summary>The best that it can do alone. It makes no such bid only if no basic move gains.</summary>
    private IEnumerable<TradeBid> ForFreeNodes(BidCall call)
    {
        var plan = _plan.Copy();
        if (call.Replan)
        {
            TourSearch.Run(plan, ReplanIterationsPerNode * Effort, ReplanHeat, _rng, _cancellation);
            plan = plan.Profit - _plan.Profit > call.LeastGain ? plan : _plan.Copy();
        }

        if (new Descent(plan, call.LeastGain, _cancellation).Run() || plan.Profit - _plan.Profit > call.LeastGain)
        {
            yield return new TradeBid(Commit(plan, plan.Quantity), null, [], []);
        }
    }

    /// <summary>The single nodes that are worth more to it at the margin than their holders ask.</summary>
    private IEnumerable<TradeBid> AtAsks(BidCall call)
    {
        var routes = _plan.ChoicesOf(_books.Depot);
        var bargains = new List<(Ask Ask, Tour Route, int Leg, double Gain, ResidualDemand Demand)>();
        foreach (var ask in call.Asks)
        {
            _cancellation.ThrowIfCancellationRequested();
            var node = _books.Own(ask.Node);
            var demand = _plan.Demand with { Others = _plan.Demand.Others + ask.Shift };
            var toBeat = demand.RevenueAt(_plan.Quantity) + ask.Price;
            foreach (var route in routes)
            {
                var (leg, gain) = route.BestInsertion(node, change =>
                    demand.Revenue(_plan.Supply + change.Supply) - change.Cost - toBeat
                );
                if (gain > call.LeastGain)
                {
                    bargains.Add((ask, route, leg, gain, demand));
                }
            }
        }

        foreach (
            var (ask, route, leg, _, demand) in bargains
                .OrderByDescending(row => row.Gain)
                .DistinctBy(row => row.Ask.Holder)
                .Take(AsksAccepted)
        )
        {
            var plan = _plan.Copy();
            plan.Replace([route], [route.With(_books.Own(ask.Node), leg)]);
            yield return new TradeBid(
                Commit(plan, demand.Quantity(plan.Supply)),
                ask.Holder,
                [ask.Node],
                [],
                AtAsk: true
            );
        }
    }

    /// <summary>
    /// Searches as if it could buy and sell at the partner's prices, and bids for the trades in the best plans that it
    /// finds.
    /// </summary>
    private List<TradeBid> ForBundles(Partner partner)
    {
        var theirs = _books.Own(partner.Prices.Lots.SelectMany(lot => lot.Nodes));
        int[] tradable = [.. theirs, .. _books.Own(partner.Prices.Wants.Select(want => want.Node)).Where(_plan.Serves)];
        List<TradeBid> bids = [];
        if (tradable.Length == 0)
        {
            return bids;
        }

        var region = new RegionCarver(_plan, _rng).Around(_rng.Pick(tradable), theirs);
        var optimism =
            region.Routes.Length > 0 && region.Nodes.Length > 0 ? Optimism * region.Stake(partner.UnitValue) : 0;
        for (var attempt = 0; attempt < Bundles; attempt++)
        {
            var rival = new RivalEstimate(
                region,
                partner,
                node => region.SiteOf(_books.Own(node)),
                optimism * _rng.NextDouble() * 2,
                _rng
            );
            var iterations = BundleIterations * Effort * Math.Clamp(rival.Tradable.Length / 20.0, 0.25, 2);
            var plan = _plan.Copy();
            plan.Replace(
                region.Routes,
                new TourAnnealer(region, plan, _rng, rival) { Focus = rival.Tradable }.Run(
                    iterations,
                    BundleHeat,
                    _cancellation
                )
            );
            var takes = _books.Public(theirs.Where(plan.Serves));
            var gives = _books.Public(_plan.Served.Where(node => _books.Slice.Shared[node] && !plan.Serves(node)));
            if (
                takes.Length + gives.Length > 0
                && !bids.Exists(bid => bid.Takes.SequenceEqual(takes) && bid.Gives.SequenceEqual(gives))
            )
            {
                bids.Add(new TradeBid(Commit(plan, plan.Quantity), partner.Company, takes, gives));
            }
        }

        return bids;
    }

    /// <summary>Mends its tours around what it would lose and get.</summary>
    private Commitment Answer(Bundle bundle)
    {
        var plan = _plan.Copy();
        var takes = _books.Own(bundle.Takes);
        var gives = _books.Own(bundle.Gives);
        plan.Close([.. takes, .. _books.Own(bundle.Claims)]);
        plan.Open(gives);
        var bereft = _plan.Routes.SelectMany(route =>
            Enumerable.Range(0, route.Legs).Where(leg => takes.Contains(route.From(leg))).Select(route.To)
        );
        int[] focus = [.. gives, .. bereft.Where(site => site != _books.Depot.Site && plan.Serves(site))];
        var region = new RegionCarver(plan, _rng).Around(focus.FirstOrDefault(_books.Depot.Site), []);
        var annealer = new TourAnnealer(region, plan, _rng)
        {
            Focus = [.. focus.Select(region.SiteOf).Where(site => site >= 0)],
        };
        var iterations = AnswerIterations * Effort * Math.Clamp((takes.Length + gives.Length) / 4.0, 0.4, 2);
        plan.Improve(region.Routes, annealer.Run(iterations, AnswerHeat, _cancellation));
        return Commit(plan, plan.Quantity);
    }

    private Commitment Commit(TourPlan plan, double quantity)
    {
        _options.Add(CompanyView.ToursOf(plan));
        var gain = plan.Demand.RevenueAt(quantity) - plan.Cost - _plan.Profit;
        return new Commitment(
            _options.Count - 1,
            gain,
            quantity - _plan.Quantity,
            _books.Public(plan.Served.Where(_plan.IsFree))
        );
    }
}
