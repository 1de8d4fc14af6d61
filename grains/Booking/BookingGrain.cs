using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;

namespace FreightMarket.Grains.Booking;

/// <summary>The claims that each claimant holds after a round.</summary>
internal sealed record Holdings(IReadOnlyList<IReadOnlyList<Claim>> ByClaimant);

/// <summary>
/// While the bidding is open, a hold lasts one round and can be outbid. After that holds are firm, and each round
/// grants at least the highest new claim, so the rounds end.
/// </summary>
[GrainType("booking")]
internal sealed class BookingGrain(SiloServices silo)
    : CoordinatorGrain<BookingBrief, Holdings, BookingRound, BookingOutcome>(silo),
        IBookingGrain
{
    private const int OpenRounds = 30;

    protected override async Task<RoundEnd> Play(BookingBrief brief, Holdings? state, int round)
    {
        var held = state?.ByClaimant ?? [.. brief.Claimants.Select(_ => Array.Empty<Claim>())];
        var isOpen = round <= OpenRounds;
        BookingCall[] offers = [.. brief.Claimants.Select((claimant, index) => OfferTo(claimant, index, held, isOpen))];
        var bids = await Run.AskAll(brief.Claimants.Zip(offers), pair =>
            GrainFactory.GetGrain<IClaimantGrain>(GrainId.Parse(pair.First.Grain)).Bid(new Turn(round), pair.Second)
        );

        var kept = held.SelectMany((claims, claimant) => claims.Select(claim => new ClaimKey(claimant, claim.Id)))
            .ToHashSet();
        RoundClaim[] entries =
        [
            .. from bid in bids.Index()
            from claim in bid.Item.Claims
            let key = new ClaimKey(bid.Index, claim.Id)
            select new RoundClaim(
                key,
                claim,
                !kept.Contains(key) ? Tenure.New
                    : isOpen ? Tenure.Held
                    : Tenure.Firm
            ),
        ];
        var arbitration = new Arbitration(Run, round, brief.Claimants, entries);
        await arbitration.Play(
            held.SelectMany(claims => claims).SelectMany(claim => claim.Needs).Select(LedgerAddress.Of)
        );

        var granted = entries
            .Where(arbitration.IsConfirmed)
            .ToLookup(entry => entry.Key.Claimant, entry => entry.Claim);
        RoundClaim[] refused = [.. entries.Where(entry => !arbitration.IsConfirmed(entry))];
        var fresh = entries.Count(entry => entry.Tenure == Tenure.New && arbitration.IsConfirmed(entry));
        if (!isOpen && refused.Length > 0 && fresh == 0)
        {
            throw new RunFailedException(
                $"{brief.Claimants[refused[0].Key.Claimant].Name} keeps asking for more than is left"
            );
        }

        var log = new BookingRound
        {
            Round = round,
            Claims = entries.Length,
            Refused = refused.Length,
            Outbid = refused.Count(entry => entry.Tenure != Tenure.New),
            AskedCost = bids.Sum(bid => bid.Cost),
            Conflicts = [.. arbitration.Conflicts()],
        };

        // In round 1 everyone has what it would choose alone. Later, one that has just planned again may leave room for
        // another.
        var isLast = refused.Length == 0 && (round == 1 || !isOpen || (fresh == 0 && entries.Length == kept.Count));
        return new RoundEnd(
            new Holdings([.. bids.Select((_, claimant) => granted[claimant].ToArray())]),
            log,
            Tell(brief, log),
            isLast
        );
    }

    protected override Task<BookingOutcome> Conclude(
        BookingBrief brief,
        Holdings state,
        IReadOnlyList<BookingRound> rounds
    ) => Task.FromResult(new BookingOutcome(rounds));

    private static BookingCall OfferTo(
        Claimant claimant,
        int index,
        IReadOnlyList<IReadOnlyList<Claim>> held,
        bool isOpen
    )
    {
        var usable = LedgerAddress.Of(claimant).ToHashSet();
        var rivals =
            from claim in held.Where((_, other) => other != index).SelectMany(claims => claims)
            let needs = claim.Needs.Where(need => usable.Contains(LedgerAddress.Of(need))).ToArray()
            where needs.Length > 0
            select new RivalClaim(needs, needs.Max(need => need.Loss ?? claim.Loss));
        return new BookingCall([.. held[index].Select(claim => claim.Id)], [.. rivals], isOpen);
    }

    private static Progress Tell(BookingBrief brief, BookingRound log) =>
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
