using FreightMarket.Model.Exchange;
using FreightMarket.Solvers.Exchange;
using FreightMarket.Solvers.Routing.Live;

namespace FreightMarket.Engine.Exchange;

/// <summary>
/// A round of resales. Neighbouring carriers pool their work in groups, a broker forms bundles for each group, and the
/// carriers bid their costs for the bundles.
/// </summary>
/// <param name="samples">Some jobs that have been released, for which the carriers show what they would ask.</param>
internal sealed class ResaleMeeting(ExchangeRound round, ExchangeState state, LiveJob[] samples)
{
    private const int Pooling = 0;
    private const int Bidding = 1;
    private const int Settling = 2;

    /// <summary>Up to so many carriers make one group.</summary>
    private const int MostInOneGroup = 12;

    private const int GroupSize = 8;
    private const int NeighboursConsidered = 3 * GroupSize;

    /// <summary>
    /// Carriers that make several groups meet this often, in new groups, after each has had a batch.
    /// </summary>
    private const int MeetingsAfterBatch = 5;

    private const int JobsInBatch = 4;

    /// <summary>The broker must search to form any bundle, even where the carriers only insert.</summary>
    private const double EffortWithoutReordering = 0.25;

    private readonly ExchangeInput _input = round.Input;

    private int Meetings =>
        _input.Bidders.Length > MostInOneGroup
        && state.Accounts.Sum(account => account.NewJobs)
            >= JobsInBatch * state.Accounts.Count(account => account.NewJobs > 0)
            ? MeetingsAfterBatch
            : 1;

    public async Task<(ExchangeState State, Resale[] Resales)> Play()
    {
        var meetings = Meetings;
        var effort = (_input.Rules.Effort > 0 ? _input.Rules.Effort : EffortWithoutReordering) / meetings;
        var settled = (await Groups().Select(group => Meet(group, effort)).InOrder())
            .SelectMany(deals => deals)
            .ToList();
        var accounts = state.Accounts.ToBuilder();
        foreach (var (carrier, share, statement) in settled.SelectMany(deal => deal.Parties))
        {
            accounts[carrier] = accounts[carrier] with
            {
                Statement = statement,
                Payments = accounts[carrier].Payments + share.Payment,
            };
        }

        var next =
            state.Meetings + 1 < meetings
                ? state with
                {
                    Accounts = accounts.ToImmutable(),
                    Meetings = state.Meetings + 1,
                }
                : state with
                {
                    Accounts = [.. accounts.Select(account => account with { NewJobs = 0 })],
                    Meetings = 0,
                    ResaleAt = null,
                };
        return (next, [.. settled.Select(deal => deal.Resale)]);
    }

    /// <summary>Each carrier with new work is grouped with its nearest neighbours that are still free.</summary>
    private List<int[]> Groups()
    {
        int[] busy = [.. round.Bidders.Where(carrier => state.Accounts[carrier].NewJobs > 0)];
        if (_input.Bidders.Length <= MostInOneGroup)
        {
            return busy.Length > 0
                ?
                [
                    [.. round.Bidders],
                ]
                : [];
        }

        RngFor("groups").Shuffle(busy.AsSpan());
        HashSet<int> grouped = [];
        List<int[]> groups = [];
        foreach (var carrier in busy.Where(grouped.Add))
        {
            var neighbours = _input.NearestTo(_input.Bidders[carrier].Site).Take(NeighboursConsidered);
            groups.Add([carrier, .. neighbours.Where(grouped.Add).Take(GroupSize - 1)]);
        }

        return groups.FindAll(group => group.Length > 1);
    }

    private async Task<IEnumerable<Settled>> Meet(int[] group, double effort)
    {
        var pools = await group
            .Select(carrier => round.Ask(carrier, Pooling, new PoolCall(state.Clock, samples)))
            .InOrder();
        var newJobs = group.Sum(carrier => state.Accounts[carrier].NewJobs);
        var proposals = await round.Host.Solve("exchange.resale", stop =>
            new ResaleBroker(group, pools, _input.Tables, state.Clock.Time).Propose(
                newJobs,
                isRepeat: state.Meetings > 0,
                effort,
                RngFor($"broker/{group[0]}"),
                stop
            )
        );
        return (await proposals.Select(Settle).InOrder()).OfType<Settled>();
    }

    /// <summary>
    /// Makes a resale if the bids lower the total cost. Each carrier's change in cost is made good, and all share the
    /// gain equally.
    /// </summary>
    private async Task<Settled?> Settle(ResaleProposal proposal)
    {
        var parties = proposal.Bundles;
        var bids = await parties
            .Select(party => round.Ask(party.Carrier, Bidding, new BundleCall(state.Clock, party.Bundle)))
            .InOrder();
        var gain = -bids.Sum(bid => bid.CostChange ?? double.PositiveInfinity);
        if (gain <= Limits.Slack)
        {
            return null;
        }

        var statements = await parties
            .Select(party => round.Ask(party.Carrier, Settling, new ResaleCall(state.Clock, party.Bundle)))
            .InOrder();
        ResaleShare[] shares =
        [
            .. parties.Zip(bids, (party, bid) =>
                new ResaleShare(
                    IdOf(party.Carrier),
                    bid.CostChange!.Value,
                    bid.CostChange.Value + (gain / parties.Length)
                )
            ),
        ];
        var moves = Array.ConvertAll(proposal.Moves, move => new ResaleMove(
            _input.Shipments[move.Job.Number].Id,
            IdOf(move.From),
            IdOf(move.To)
        ));
        return new Settled(
            new Resale(state.Clock.Time, moves, shares),
            [.. parties.Select(party => party.Carrier).Zip(shares, statements)]
        );
    }

    private string IdOf(int carrier) => _input.Bidders[carrier].Id;

    private Rng RngFor(string purpose) =>
        new(_input.Seed, $"exchange/{purpose}/{state.Released}/{state.Meetings}", state.Day);

    private sealed record Settled(
        Resale Resale,
        (int Carrier, ResaleShare Share, CarrierStatement Statement)[] Parties
    );
}
