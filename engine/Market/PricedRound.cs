using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Auctions;

namespace FreightMarket.Engine.Market;

/// <summary>
/// One round of a priced auction. Firms bid for each node of their tours that a rival knows and nobody has won, and
/// every such node is awarded and paid for at once. A firm that wanted a node and did not get it plans again without
/// it in the next round, so the auction ends.
/// </summary>
internal sealed class PricedRound(MarketRounds market, MarketState state, int round) : IMarketRound
{
    private readonly FirmStatement[] _statements = [.. state.Statements];
    private readonly BidderRecord[] _bidders = [.. state.Bidders];
    private readonly int[] _winners = [.. state.Auction!.Winners];
    private readonly double[] _discounts = [.. state.Figures.Discounts];
    private readonly List<MarketBid> _logged = [];
    private List<FirmBid> _wanted = [];
    private Consulting? _consulting;

    private MarketInput Input => market.Input;

    public async Task<AgentQuestion[]> Ask()
    {
        _wanted = await CallForTenders(state.Auction!.Lost, AuctionPhase.Tender);
        _consulting = new Consulting(Input, _bidders, round, Rings.Sift(Input, round, _wanted));
        return _consulting.Questions();
    }

    public async Task<(MarketState, MarketRound)> Apply(AgentBids[] answers)
    {
        foreach (var contest in Contests(_consulting!.Bids(answers)))
        {
            Settle(contest, AuctionRules.Of(Input.Auction).Decide(contest));
        }

        var losses = _wanted
            .Where(bid => !MayServe(bid.Firm, bid.Bid.Node))
            .ToLookup(bid => bid.Firm, bid => bid.Bid.Node);
        int[][] lost = [.. market.Everyone.Select(firm => losses[firm].ToArray())];
        var mustClose = round == Input.MaxRounds;
        if (mustClose)
        {
            await CallForTenders(lost, AuctionPhase.Close);
        }

        var next = state with
        {
            Holders = MarketState.HoldersOf(Input, _statements, MayServe),
            Statements = _statements,
            Figures = state.Figures.For(Input, _statements) with { Discounts = _discounts },
            Bidders = _bidders,
            Auction = losses.Count == 0 || mustClose ? null : new AuctionState(lost) { Winners = _winners },
            IsSettled = losses.Count == 0 && !Input.Rule.HasTradeRounds(),
        };
        var log = market.Log.Round(round, RoundKind.Auction, state.Holders, next.Holders, next.Figures);
        var contested = _wanted.CountBy(bid => bid.Bid.Node).Count(node => node.Value > 1);
        return (next, log with { Contested = contested, Bids = _logged });
    }

    /// <summary>A firm that has lost nothing has won all that it needs, so its tours stand.</summary>
    private async Task<List<FirmBid>> CallForTenders(int[][] lost, AuctionPhase phase)
    {
        var isFirstCall = round == 1 && phase == AuctionPhase.Tender;
        var firms = market.Everyone.Where(firm => isFirstCall || lost[firm].Length > 0);
        FirmCall<Tender>[] calls = [.. firms.Select(firm => Call(firm, lost[firm], phase))];
        var wanted = new List<FirmBid>();
        foreach (var ((firm, _), tender) in calls.Zip(await market.Ask(round, (int)phase, calls)))
        {
            var share = Input.Firms[firm].Agent is null ? tender.BidShare : _bidders[firm].BidShare;
            _bidders[firm] = _bidders[firm] with { PendingOutcomes = [], BidShare = share };
            _statements[firm] = tender.Statement;
            wanted.AddRange(tender.Bids.Select(bid => new FirmBid(firm, bid)));
        }

        return wanted;
    }

    private FirmCall<Tender> Call(int firm, int[] lost, AuctionPhase phase)
    {
        var surroundings = new Surroundings(state.Figures.Others(firm), market.HeldByRivals(_winners, firm));
        var call = new TenderCall(Input.DayOf(firm), round, lost, surroundings, IsLast: phase == AuctionPhase.Close)
        {
            OnOffer = Array.FindAll(market.Known[firm], node => IsShared(node) && _winners[node] == MarketState.Nobody),
            Outcomes = _bidders[firm].PendingOutcomes,
        };
        return new(firm, call);
    }

    private bool IsShared(int node) => Input.AllFirmsThatKnow[node].Length > 1;

    private bool MayServe(int firm, int node) => !IsShared(node) || _winners[node] == Input.PayerOf(firm);

    /// <summary>Lists the nodes that have a bid, in ascending order.</summary>
    private IEnumerable<Contest> Contests(List<FirmBid> bids)
    {
        var byNode = bids.OrderBy(bid => (bid.Bid.Node, bid.Firm))
            .GroupBy(bid => bid.Bid.Node, bid => new AuctionBid(bid.Firm, bid.Bid.Amount));
        return byNode.Select(node => new Contest(node.Key, [.. node], MayStayOpen: false)
        {
            Lot = new Rng(Input.Seed, $"market/lot/{Input.Nodes[node.Key]}", Input.Roster.Day).NextDouble(),
        });
    }

    private void Settle(Contest contest, Award award)
    {
        var winner = award.Leaders[0];
        _winners[contest.Node] = Input.PayerOf(winner);
        _discounts[Input.PayerOf(winner)] += award.Price;
        foreach (var (firm, amount) in contest.Bids)
        {
            var won = firm == winner;
            double? bestRivalBid = Input.Disclosure == AuctionDisclosure.Bids ? contest.BestRivalOf(firm) : null;
            Tell(firm, new BidOutcome(contest.Node, won, won ? award.Price : 0, bestRivalBid));
            _logged.Add(
                new MarketBid(Input.NameOf(firm), [Input.Nodes[contest.Node]], amount, won)
                {
                    Price = won ? award.Price : null,
                }
            );
        }
    }

    private void Tell(int firm, BidOutcome outcome)
    {
        var bidder = _bidders[firm] with { PendingOutcomes = [.. _bidders[firm].PendingOutcomes, outcome] };
        if (Input.Firms[firm].Agent is not null)
        {
            var named = new AgentOutcome(Input.Roster.Day, Input.Nodes[outcome.Node], outcome.Won, outcome.Price)
            {
                BestRivalBid = outcome.BestRivalBid,
            };
            bidder = bidder with { PendingAgentOutcomes = [.. bidder.PendingAgentOutcomes, named] };
        }

        _bidders[firm] = bidder;
    }
}
