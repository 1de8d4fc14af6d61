using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// One round of the auction. Firms plan and bid, and the auction's rule awards each node that is in several
/// firms' tours. Losers plan again without the node in the next round.
/// </summary>
internal sealed class AuctionRound(MarketRounds market, MarketState state, int round)
{
    private const int RoundsOfShortAuction = 6;

    private readonly FirmStatement[] _statements = [.. state.Statements];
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
    private bool IsShort => Brief.Rule.HasTradeRounds() && Array.TrueForAll(Brief.Firms, firm => firm.Bargains);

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
        var next = state with
        {
            Holders = Holders(awards),
            Statements = _statements,
            Auction = isOver ? null : new AuctionState(_bids, lost, tied),
            IsSettled = contests.Count == 0 && !Brief.Rule.HasTradeRounds(),
        };
        var log = market.Log.Round(round, RoundKind.Auction, state.Holders, next.Holders, next.Figures(Brief));
        var bids = contests.SelectMany(contest => Logged(contest, awards[contest.Node]));
        return (next, log with { Contested = contests.Count, Bids = [.. bids] });
    }

    /// <summary>A firm that has lost nothing would plan the same tours again, so its tender stands.</summary>
    private async Task CallForTenders(int[][] lost, Phase phase)
    {
        var isFirstCall = round == 1 && phase == Phase.Tender;
        var calls = new List<Addressed<TenderCall>>();
        foreach (var firm in market.Everyone.Where(firm => isFirstCall || lost[firm].Length > 0))
        {
            var closed = IsShort && phase == Phase.Tender ? WonByRivals(firm) : [];
            var surroundings = new Surroundings(_before.Others(firm), closed);
            calls.Add(new(firm, new TenderCall(lost[firm], surroundings, IsLast: phase == Phase.Close)));
        }

        var tenders = await market.Firms.Tender(round, (int)phase, calls);
        foreach (var (call, tender) in calls.Zip(tenders))
        {
            _statements[call.Firm] = tender.Statement;
            _bids[call.Firm] = tender.Bids;
        }
    }

    private int[] WonByRivals(int firm) => [.. market.HeldByRivals(state, firm).Except(_tiedBefore)];

    /// <summary>The nodes that are in several firms' tours, ascending.</summary>
    private List<Contest> Contests()
    {
        var contests =
            from firm in market.Everyone
            from tendered in _statements[firm].Nodes.Index()
            group new AuctionBid(firm, _bids[firm][tendered.Index]) by tendered.Item into bids
            where bids.Count() > 1
            orderby bids.Key
            select new Contest(bids.Key, [.. bids], MayStayOpen: !MustClose && !_tiedBefore.Contains(bids.Key));
        return [.. contests];
    }

    /// <summary>For each firm, the nodes that it bid for and must give up.</summary>
    private int[][] Losses(List<Contest> contests, Dictionary<int, Award> awards)
    {
        var losses =
            from contest in contests
            from bid in contest.Bids
            where !awards[contest.Node].Leaders.Contains(bid.Firm)
            select (bid.Firm, contest.Node);
        var byFirm = losses.ToLookup(loss => loss.Firm, loss => loss.Node);
        return [.. market.Everyone.Select(firm => byFirm[firm].ToArray())];
    }

    /// <summary>While a node is tied, its first leader counts as its holder.</summary>
    private int[] Holders(Dictionary<int, Award> awards)
    {
        bool Holds(int firm, int node) => !awards.TryGetValue(node, out var award) || award.Leaders[0] == firm;
        return MarketState.HoldersOf(Brief, _statements, Holds);
    }

    private IEnumerable<MarketBid> Logged(Contest contest, Award award)
    {
        foreach (var bid in contest.Bids)
        {
            var won = !award.IsTied && award.Leaders[0] == bid.Firm;
            yield return new MarketBid(Brief.NameOf(bid.Firm), [Brief.Nodes[contest.Node]], bid.Amount, won)
            {
                Price = won ? 0 : null,
            };
        }
    }
}
