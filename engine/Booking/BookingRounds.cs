using FreightMarket.Engine.Intermodal;
using FreightMarket.Engine.Truckload;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Engine.Booking;

/// <summary>
/// Booking as a combinatorial auction. If the first claims clash, prices draw offers from the forwarders until few new
/// ones come, and the cheapest offers that fit together are awarded. Offers and awards then alternate while they gain.
/// Offers are never withdrawn and the best booking is kept, so the rounds cannot go in circles.
/// </summary>
internal sealed class BookingRounds(IRunHost host, BookingInput input, int round)
{
    /// <summary>The prices have settled when a round adds no more than this share to the offers.</summary>
    private const double FewOffers = 0.02;

    /// <summary>A later award starts from the booking in hand, with this share of the first award's work.</summary>
    private const double LaterAwardShare = 0.2;

    /// <summary>An award is fruitless unless it saves this share of the cost.</summary>
    private const double LeastGain = 2e-3;

    /// <summary>The auction ends after this many fruitless awards in a row.</summary>
    private const int Patience = 3;

    /// <summary>An award with a wider gap is searched again with full work, even if nothing new is offered.</summary>
    private const double WideGap = 0.015;

    private int Claimants => input.Claimants.Count;

    private int Forwarders => input.Claimants.Count(claimant => claimant.IsForwarder);

    private IntermodalSection Section => input.Supply!.Section;

    public Task<BookingState> Play(BookingState? state)
    {
        var nothing = Holdings.Of(Claimants, []);
        state ??= new BookingState
        {
            Next = BookingStep.Claims,
            Held = nothing,
            Promised = nothing,
        };
        return state.Next == BookingStep.Offers ? TakeOffers(state) : TakeClaims(state, state.Next!.Value);
    }

    /// <summary>Asks some claimants at once, by their positions. Each gets one turn in a round.</summary>
    private Task<TAnswer[]> Ask<TAnswer>(IEnumerable<int> claimants, Func<int, IActorCall<TAnswer>> call) =>
        claimants
            .Select(claimant => host.Ask(ActorOf(input.Claimants[claimant]), new Turn(round), call(claimant)))
            .InOrder();

    private static ActorId ActorOf(Claimant claimant) =>
        new(claimant.IsForwarder ? ForwarderActor.KindName : CarrierActor.KindName, claimant.Actor);

    private async Task<BookingState> TakeClaims(BookingState state, BookingStep step)
    {
        var bids = await Ask(Enumerable.Range(0, Claimants), claimant => CallTo(claimant, state, step));
        var claims = state.Promised.Rank(bids.Select(bid => bid.Claims));

        // This round's claims replace all earlier holds.
        var (confirmed, conflicts) = await new Arbitration(host, round, input.Claimants, claims).Play(
            state.Held.Needs().Select(LedgerAddress.Of)
        );
        RoundClaim[] granted = [.. claims.Where(claim => confirmed.Contains(claim.Key))];
        var refused = claims.Find(claim => !confirmed.Contains(claim.Key));
        if (step == BookingStep.Closing && refused is not null && granted.All(claim => claim.Tenure == Tenure.Firm))
        {
            throw new RunFailedException(
                $"{input.Claimants[refused.Key.Claimant].Name} keeps asking for more than is left"
            );
        }

        var held = Holdings.Of(Claimants, granted);
        var cost = bids.Sum(bid => bid.Cost);
        var bestCost = state.Log.BestCost ?? double.PositiveInfinity;
        var isBest = refused is null && cost < bestCost;
        return state with
        {
            Next = After(step, allGranted: refused is null),
            Held = held,
            Promised = held,
            Won = [],
            Trips = [.. bids.Select((bid, claimant) => claimant < Forwarders ? [] : bid.Claims)],
            Prices = step == BookingStep.Claims && refused is null ? OwnPrices(bids) : state.Prices,
            Best = isBest ? held : state.Best,
            FruitlessAwards =
                step != BookingStep.Award || (isBest && cost < bestCost * (1 - LeastGain))
                    ? 0
                    : state.FruitlessAwards + 1,
            Log = state.Log with
            {
                Round = round,
                Step = step,
                Claims = claims.Count,
                Refused = claims.Count - granted.Length,
                Outbid = state.Held.Keys().Count(key => !confirmed.Contains(key)),
                AskedCost = cost,
                BestCost = isBest ? cost : state.Log.BestCost,
                Conflicts = conflicts,
            },
        };
    }

    private BookingStep? After(BookingStep step, bool allGranted) =>
        step switch
        {
            BookingStep.Award => BookingStep.Offers,
            _ when allGranted => null,
            BookingStep.Claims when Forwarders > 0 => BookingStep.Offers,
            _ => BookingStep.Closing,
        };

    private BookingCall CallTo(int claimant, BookingState state, BookingStep step) =>
        state.Promised.CallTo(claimant, input.Claimants[claimant], step) with
        {
            Won = state.Won.ElementAtOrDefault(claimant) ?? [],
        };

    /// <summary>Where no claims clash, a resource is worth what it is to the forwarder that values it most.</summary>
    private static ResourcePrice[] OwnPrices(IEnumerable<BookingBid> bids) =>
        [
            .. bids.SelectMany(bid => bid.Prices)
                .GroupBy(price => (price.Kind, price.Resource))
                .Select(prices => prices.MaxBy(price => price.Price)!),
        ];

    private async Task<BookingState> TakeOffers(BookingState before)
    {
        var followsAward = before.Awards > 0;
        var offers = await Ask(Enumerable.Range(0, Forwarders), forwarder => new OfferCall(
            before.Prices,
            before.Held.IdsOf(forwarder),
            followsAward
        ));
        var state = Noted(followsAward ? await WithNewTrips(before) : before, offers);
        var newOffers = state.Log.Offers!.Value - (before.Log.Offers ?? 0);
        var isAtLimit = round >= Section.MaxRounds;
        if (!followsAward)
        {
            var hasSettled = newOffers <= FewOffers * state.Log.Offers;
            return hasSettled || isAtLimit
                ? await Award(state with { ReachedRoundLimit = !hasSettled }, offers, share: 1)
                : await Reprice(state, offers);
        }

        var hasNewTrips = state.Held.Rank(state.Trips).Exists(trip => trip.Tenure == Tenure.New);
        var searchesAgain = state.Gap > WideGap && Section is { Method: IntermodalMethod.Aco, TimeLimitSeconds: null };
        var mayGain = (newOffers > 0 || hasNewTrips || searchesAgain) && state.FruitlessAwards < Patience;
        return mayGain && !isAtLimit
            ? await Award(state, offers, searchesAgain ? 1 : LaterAwardShare)
            : state with
            {
                Next = BookingStep.Closing,
                Promised = state.Best ?? state.Held,
                ReachedRoundLimit = state.ReachedRoundLimit || mayGain,
            };
    }

    /// <summary>Carriers that have planned around an award say again what they want, and what it is worth.</summary>
    private async Task<BookingState> WithNewTrips(BookingState state)
    {
        var carriers = Enumerable.Range(Forwarders, Claimants - Forwarders);
        var bids = await Ask(carriers, carrier => CallTo(carrier, state, BookingStep.Offers));
        return state with { Trips = [.. state.Trips.Take(Forwarders), .. bids.Select(bid => bid.Claims)] };
    }

    private BookingState Noted(BookingState state, IReadOnlyList<ForwarderOffers> offers)
    {
        var bound = OfferMaker.Bound(offers, state.Prices);
        return state with
        {
            Log = state.Log with
            {
                Round = round,
                Step = BookingStep.Offers,
                Outbid = 0,
                Conflicts = [],
                Offers = offers.SelectMany(offer => offer.Lots).Sum(lot => lot.Ways.Count),
                Bound = Math.Max(bound, state.Log.Bound ?? 0),
            },
        };
    }

    private async Task<BookingState> Reprice(BookingState state, IReadOnlyList<ForwarderOffers> offers)
    {
        var prices = await host.Solve("booking.prices", cancellation =>
            new OfferBook(input.Supply!, offers, state.Prices, cancellation).Reprice()
        );
        return state with { Prices = prices };
    }

    private async Task<BookingState> Award(BookingState state, IReadOnlyList<ForwarderOffers> offers, double share)
    {
        var trips = state.Held.Rank(state.Trips);
        var rng = new Rng(input.Supply!.Seed, "booking/award", round);

        // Ants build from nothing, and seldom beat an earlier award. One long search from that award gains more than
        // many short searches.
        var once = Section with { Colony = (Section.Colony ?? new()) with { Iterations = 1 } };
        var supply = state.Awards > 0 && once.Colony.Annealing ? input.Supply with { Section = once } : input.Supply;
        var award = await host.Solve("booking.award", cancellation =>
            new OfferBook(supply, offers, state.Prices, cancellation).Award(trips, share, rng)
        );

        // The carriers must know what the hauls need. The hauls get their ids when the forwarders claim them.
        var hauls = award.Won.Select(won => won.Select(haul => new Claim(-1, haul.Needs, 0)).ToArray());
        var kept = Holdings.Of(Claimants, trips.Where(trip => !award.Lost.Contains(trip.Key)));
        return state with
        {
            Next = BookingStep.Award,
            Promised = new Holdings([.. hauls, .. kept.ByClaimant.Skip(Forwarders)]),
            Won = award.Won,
            Prices = award.Prices,
            Gap = award.Gap,
            Awards = state.Awards + 1,
        };
    }
}
