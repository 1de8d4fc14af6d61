using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Grains.Booking;

/// <summary>The claims that each claimant holds after a round.</summary>
internal sealed record Holdings(IReadOnlyList<IReadOnlyList<Claim>> ByClaimant);

/// <summary>
/// In each round, asks every claimant for a bid and the ledgers for a ruling, under <see cref="BookingRules"/>.
/// </summary>
[GrainType("booking")]
internal sealed class BookingGrain(SiloServices silo)
    : CoordinatorGrain<BookingBrief, Holdings, BookingRound, BookingOutcome>(silo),
        IBookingGrain
{
    protected override async Task<RoundEnd> Play(BookingBrief brief, Holdings? state, int round)
    {
        var held = state?.ByClaimant ?? [.. brief.Claimants.Select(_ => Array.Empty<Claim>())];
        var rules = new BookingRules(round, held);
        BookingCall[] calls = [.. brief.Claimants.Select((claimant, index) => rules.CallTo(index, CanUse(claimant)))];
        var bids = await Run.AskAll(brief.Claimants.Zip(calls), pair =>
            GrainFactory.GetGrain<IClaimantGrain>(GrainId.Parse(pair.First.Grain)).Bid(new Turn(round), pair.Second)
        );

        var entries = rules.ClaimsOf(bids);
        var arbitration = new Arbitration(Run, round, brief.Claimants, entries);
        await arbitration.Play(
            held.SelectMany(claims => claims).SelectMany(claim => claim.Needs).Select(LedgerAddress.Of)
        );

        RoundClaim[] granted = [.. entries.Where(arbitration.IsConfirmed)];
        RoundClaim[] refused = [.. entries.Where(entry => !arbitration.IsConfirmed(entry))];
        if (rules.IsStuck(granted, refused))
        {
            throw new RunFailedException(
                $"{brief.Claimants[refused[0].Key.Claimant].Name} keeps asking for more than is left"
            );
        }

        var log = new BookingRound
        {
            Round = round,
            Claims = entries.Count,
            Refused = refused.Length,
            Outbid = refused.Count(entry => entry.Tenure != Tenure.New),
            AskedCost = bids.Sum(bid => bid.Cost),
            Conflicts = [.. arbitration.Conflicts()],
        };

        var byClaimant = granted.ToLookup(entry => entry.Key.Claimant, entry => entry.Claim);
        var holdings = new Holdings([.. bids.Select((_, claimant) => byClaimant[claimant].ToArray())]);
        return new RoundEnd(holdings, log, ProgressOf(brief, log), rules.IsLast(granted, refused));
    }

    protected override Task<BookingOutcome> Conclude(
        BookingBrief brief,
        Holdings state,
        IReadOnlyList<BookingRound> rounds
    ) => Task.FromResult(new BookingOutcome(rounds));

    private static Func<ResourceNeed, bool> CanUse(Claimant claimant)
    {
        var ledgers = LedgerAddress.Of(claimant).ToHashSet();
        return need => ledgers.Contains(LedgerAddress.Of(need));
    }

    private static Progress ProgressOf(BookingBrief brief, BookingRound log) =>
        new(
            brief.Section,
            log.Round,
            $"cost {log.AskedCost:#,0.00}, {log.Claims - log.Refused} of {log.Claims} claims granted"
        )
        {
            Objective = log.AskedCost,
            Contested = log.Conflicts.Count,
            Transfers = log.Outbid,
        };
}
