using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Engine.Booking;

/// <summary>
/// One round at the ledgers, in passes of grant and confirm. A claim is confirmed only if every ledger grants it. The
/// other claims give back their holds and ask again, so that nobody is refused for the sake of a claim that fails
/// elsewhere.
/// </summary>
internal sealed class Arbitration(
    IRunHost host,
    int round,
    IReadOnlyList<Claimant> claimants,
    IReadOnlyList<RoundClaim> entries
)
{
    private readonly HashSet<ClaimKey> _confirmed = [];
    private readonly List<(LedgerAddress Ledger, ResourceRequest[] Requests, Ruling Ruling)> _firstRulings = [];
    private int _phase;

    /// <summary>
    /// Returns the claims that every ledger concerned has granted, and the resources in short supply. The ledgers with
    /// holds from the last round hear of this round even if nobody asks them for anything.
    /// </summary>
    public async Task<(IReadOnlySet<ClaimKey> Confirmed, IReadOnlyList<Conflict> Conflicts)> Play(
        IEnumerable<LedgerAddress> withHolds
    )
    {
        var waiting = entries;
        var byWholeClaim = false;
        do
        {
            var left = await Pass(waiting, _phase == 0 ? withHolds : [], byWholeClaim);

            // Two claims can each win what the other needs. Ranking by whole claims' losses gives all ledgers one
            // order.
            byWholeClaim = left.Count == waiting.Count;
            waiting = left;
        } while (waiting.Count > 0);

        return (_confirmed, [.. Conflicts()]);
    }

    private IEnumerable<Conflict> Conflicts() =>
        from first in _firstRulings
        from shortage in first.Ruling.Shortages
        let requests = first.Requests.Where(request => request.Needs.Any(need => need.Kind == shortage.Stock.Kind))
        let refused = requests.ExceptBy(first.Ruling.Granted, request => request.Claim).ToArray()
        select new Conflict
        {
            Kind = shortage.Stock.Kind,
            Resource = first.Ledger.Id,
            Capacity = shortage.Stock.Count,
            Asked = shortage.Asked,
            Winners = Names(requests.Where(request => _confirmed.Contains(request.Claim))),
            Losers = Names(refused.Where(request => !_confirmed.Contains(request.Claim))),
            LossRefused = refused.Select(request => request.Loss).DefaultIfEmpty().Max(),
        };

    private string[] Names(IEnumerable<ResourceRequest> requests) =>
        [.. requests.Select(request => claimants[request.Claim.Claimant].Name).Distinct()];

    /// <summary>Plays one pass of grant and confirm, and returns the refused claims that may still fit.</summary>
    private async Task<IReadOnlyList<RoundClaim>> Pass(
        IReadOnlyList<RoundClaim> waiting,
        IEnumerable<LedgerAddress> alsoTold,
        bool byWholeClaim
    )
    {
        var parts =
            from entry in waiting
            from needs in entry.Claim.Needs.GroupBy(LedgerAddress.Of)
            select (Ledger: needs.Key, Request: entry.RequestFor(needs, byWholeClaim));
        var requests = parts.ToLookup(part => part.Ledger, part => part.Request);
        LedgerAddress[] ledgers =
        [
            .. requests
                .Select(group => group.Key)
                .Union(alsoTold)
                .OrderBy(ledger => ledger.IsFleet)
                .ThenBy(ledger => ledger.Id, StringComparer.Ordinal),
        ];
        var grant = new Turn(round, _phase++);
        var confirm = new Turn(round, _phase++);

        var rulings = await ledgers
            .Select(ledger =>
                host.Ask(ledger.Actor, grant, new GrantCall([.. requests[ledger]], StartsRound: grant.Phase == 0))
            )
            .InOrder();
        var answers = ledgers
            .Zip(rulings, (ledger, ruling) => (Ledger: ledger, Requests: requests[ledger].ToArray(), Ruling: ruling))
            .ToArray();
        var refused = answers
            .SelectMany(answer => answer.Requests.Select(request => request.Claim).Except(answer.Ruling.Granted))
            .ToHashSet();
        await answers
            .Where(answer => answer.Ruling.Granted.Count > 0)
            .Select(answer =>
                host.Ask(
                    answer.Ledger.Actor,
                    confirm,
                    new ConfirmCall([.. answer.Ruling.Granted.Where(claim => !refused.Contains(claim))])
                )
            )
            .InOrder();

        if (grant.Phase == 0)
        {
            _firstRulings.AddRange(answers);
        }

        _confirmed.UnionWith(waiting.Select(entry => entry.Key).Where(claim => !refused.Contains(claim)));
        refused.ExceptWith(rulings.SelectMany(ruling => ruling.Hopeless));
        return [.. waiting.Where(entry => refused.Contains(entry.Key))];
    }
}
