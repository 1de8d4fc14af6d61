using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// One round of the auction. Companies plan and bid, and the auction's rule awards each node that is in several
/// companies' tours. Losers plan again without the node in the next round.
/// </summary>
internal sealed class AuctionRound(MarketRounds market, MarketState state, int round)
{
    private const int RoundsOfShortAuction = 6;

    private readonly CompanyStatement[] _statements = [.. state.Statements];
    private readonly double[][] _bids = [.. state.Auction!.Bids];
    private readonly HashSet<int> _tiedBefore = [.. state.Auction.Tied];
    private readonly MarketFigures _before = state.Figures(market.Brief);

    private enum Phase
    {
        Tender,

        /// <summary>The auction is closing, so the last losers drop their nodes and plan nothing new.</summary>
        Close,
    }

    private MarketBrief Brief => market.Brief;

    /// <summary>
    /// Where bargaining follows, it reopens every award. The auction is then kept short: it has few rounds, and nobody
    /// plans with a node that a rival has won.
    /// </summary>
    private bool IsShort => Brief.Rule.HasTradeRounds() && Brief.Routing == MarketRouting.Improved;

    private bool MustClose => round == Brief.MaxRounds || (IsShort && round == RoundsOfShortAuction);

    public async Task<(MarketState, MarketRound)> Play()
    {
        await CallForTenders(state.Auction!.Lost, Phase.Tender);
        var contests = Contests();
        var awards = contests.ToDictionary(contest => contest.Node, AuctionRules.All[Brief.Auction].Decide);
        var lost = Losses(contests, awards);
        if (MustClose)
        {
            await CallForTenders(lost, Phase.Close);
        }

        int[] tied = [.. contests.Select(contest => contest.Node).Where(node => awards[node].IsTied)];
        var isOver = contests.Count == 0 || MustClose;
        var next = new MarketState(Holders(awards), _statements, isOver ? null : new AuctionState(_bids, lost, tied))
        {
            IsSettled = contests.Count == 0 && !Brief.Rule.HasTradeRounds(),
        };
        var log = market.Log.Round(round, RoundKind.Auction, state.Holders, next.Holders, next.Figures(Brief));
        var bids = contests.SelectMany(contest => Logged(contest, awards[contest.Node]));
        return (next, log with { Contested = contests.Count, Bids = [.. bids] });
    }

    /// <summary>A company that has lost nothing would plan the same tours again, so its tender stands.</summary>
    private async Task CallForTenders(int[][] lost, Phase phase)
    {
        var isFirstCall = round == 1 && phase == Phase.Tender;
        var calls = new List<Addressed<TenderCall>>();
        foreach (var company in market.Everyone.Where(company => isFirstCall || lost[company].Length > 0))
        {
            var closed = IsShort && phase == Phase.Tender ? WonByRivals(company) : [];
            var surroundings = new Surroundings(_before.Others(company), closed);
            calls.Add(new(company, new TenderCall(lost[company], surroundings, IsLast: phase == Phase.Close)));
        }

        var tenders = await market.Companies.Tender(round, (int)phase, calls);
        foreach (var (call, tender) in calls.Zip(tenders))
        {
            _statements[call.Company] = tender.Statement;
            _bids[call.Company] = tender.Bids;
        }
    }

    private int[] WonByRivals(int company) =>
        Array.FindAll(market.Known[company], node => state.IsHeldByRival(node, company) && !_tiedBefore.Contains(node));

    /// <summary>The nodes that are in several companies' tours, ascending.</summary>
    private List<Contest> Contests()
    {
        var contests =
            from company in market.Everyone
            from tendered in _statements[company].Nodes.Index()
            group new AuctionBid(company, _bids[company][tendered.Index]) by tendered.Item into bids
            where bids.Count() > 1
            orderby bids.Key
            select new Contest(bids.Key, [.. bids], MayStayOpen: !MustClose && !_tiedBefore.Contains(bids.Key));
        return [.. contests];
    }

    /// <summary>For each company, the nodes that it bid for and must give up.</summary>
    private int[][] Losses(List<Contest> contests, Dictionary<int, Award> awards)
    {
        var losses =
            from contest in contests
            from bid in contest.Bids
            where !awards[contest.Node].Leaders.Contains(bid.Company)
            select (bid.Company, contest.Node);
        var byCompany = losses.ToLookup(loss => loss.Company, loss => loss.Node);
        return [.. market.Everyone.Select(company => byCompany[company].ToArray())];
    }

    /// <summary>While a node is tied, its first leader counts as its holder.</summary>
    private int[] Holders(Dictionary<int, Award> awards)
    {
        bool Holds(int company, int node) => !awards.TryGetValue(node, out var award) || award.Leaders[0] == company;
        var held = market.Everyone.Select(company => _statements[company].Nodes.Where(node => Holds(company, node)));
        return MarketState.HoldersOf(Brief, held);
    }

    private IEnumerable<MarketBid> Logged(Contest contest, Award award)
    {
        foreach (var bid in contest.Bids)
        {
            var won = !award.IsTied && award.Leaders[0] == bid.Company;
            yield return new MarketBid(Brief.Companies[bid.Company], [Brief.Nodes[contest.Node]], bid.Amount, won);
        }
    }
}
