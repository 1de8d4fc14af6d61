using FreightMarket.GrainInterfaces;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Grains.Market;

/// <summary>
/// The paper's auction of each node that is in several companies' tours. The lowest delivery cost wins, and losers plan
/// again without the node. Equal lowest bids are made again next round, and if they are still equal the company listed
/// first wins.
/// </summary>
internal sealed class AuctionRound(MarketRounds floor, MarketState state, int round)
{
    private const int OpeningRounds = 6;

    private readonly CompanyStatement[] _statements = [.. state.Statements];
    private readonly double[][] _bids = [.. state.Auction!.Bids];
    private readonly HashSet<int> _tiedBefore = [.. state.Auction.Tied];
    private readonly MarketFigures _before = state.Figures(floor.Brief);

    private MarketBrief Brief => floor.Brief;

    /// <summary>
    /// Trade rounds will reopen every award, so this auction is kept short: nobody plans with a node that is already
    /// won.
    /// </summary>
    private bool IsOpening => Brief is { Rule: MarketRule.Equilibrium, Routing: MarketRouting.Improved };

    private bool MustClose => round == Brief.MaxRounds || (IsOpening && round == OpeningRounds);

    public async Task<(MarketState, MarketRound)> Play()
    {
        await CallForTenders(state.Auction!.Lost, phase: 0);
        var contests = Contests();
        List<int>[] losses = [.. floor.Everyone.Select(_ => new List<int>())];
        var winners = new Dictionary<int, int>();
        var tied = new List<int>();
        var log = new List<MarketBid>();
        foreach (var contest in contests)
        {
            var lowest = contest.Min(bid => bid.Cost);
            int[] leaders =
            [
                .. contest.Where(bid => bid.Cost <= lowest + (1e-9 * (1 + lowest))).Select(bid => bid.Company),
            ];
            var isOpen = leaders.Length > 1 && !_tiedBefore.Contains(contest.Key) && !MustClose;
            tied.AddRange(isOpen ? [contest.Key] : []);
            winners[contest.Key] = leaders[0];
            foreach (var (company, cost) in contest)
            {
                losses[company]
                    .AddRange((isOpen ? leaders.Contains(company) : company == leaders[0]) ? [] : [contest.Key]);
                log.Add(
                    new MarketBid(
                        Brief.Companies[company],
                        [Brief.Nodes[contest.Key]],
                        cost,
                        !isOpen && company == leaders[0]
                    )
                );
            }
        }

        int[][] lost = [.. losses.Select(nodes => nodes.ToArray())];
        if (MustClose)
        {
            await CallForTenders(lost, phase: 1);
        }

        var holders = floor.Ledger.Holders(
            _statements.Select(
                (said, company) => said.Nodes.Where(node => winners.GetValueOrDefault(node, company) == company)
            )
        );
        var next = new MarketState(
            holders,
            contests.Length == 0 || MustClose ? null : new AuctionState(_bids, lost, [.. tied]),
            null
        )
        {
            Statements = _statements,
            IsSettled = contests.Length == 0 && Brief.Rule == MarketRule.LowestCost,
        };
        var record = floor.Ledger.Round(round, RoundKind.Auction, state.Holders, holders, next.Figures(Brief));
        return (next, record with { Contested = contests.Length, Bids = log });
    }

    private IGrouping<int, (int Company, double Cost)>[] Contests() =>
        [
            .. floor
                .Everyone.SelectMany(company =>
                    _statements[company].Nodes.Zip(_bids[company], (node, cost) => (Node: node, Bid: (company, cost)))
                )
                .GroupBy(row => row.Node, row => row.Bid)
                .Where(bids => bids.Count() > 1)
                .OrderBy(bids => bids.Key),
        ];

    /// <summary>A company that has lost nothing would plan the same tours again, so its tender stands.</summary>
    private async Task CallForTenders(int[][] lost, int phase)
    {
        int[] Won(int company) =>
            Array.FindAll(floor.Known[company], node =>
                state.Holders[node] != RoundLog.Nobody && state.Holders[node] != company && !_tiedBefore.Contains(node)
            );
        var tenders = await floor.Ask(
            floor.Everyone.Where(company => (round, phase) == (1, 0) || lost[company].Length > 0),
            company => new TenderCall(
                lost[company],
                new Surroundings(_before.Others(company), IsOpening && phase == 0 ? Won(company) : []),
                phase == 1
            ),
            (company, call) => company.Tender(new Turn(round, phase), call)
        );
        foreach (var (company, tender) in tenders)
        {
            _statements[company] = tender.Statement;
            _bids[company] = tender.Bids;
        }
    }
}
