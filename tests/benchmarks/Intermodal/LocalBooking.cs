using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Benchmarks.Intermodal;

/// <summary>
/// The product's rounds of booking among forwarders, without a silo to start for each case. One ledger stands in for
/// all, and grants whole claims by their loss.
/// </summary>
internal sealed class LocalBooking(Scenario scenario) : IBookingParties
{
    private readonly IReadOnlyList<ForwarderSlice> _slices = ForwarderSlice.All(scenario, Geography.Of(scenario));
    private readonly ForwarderSlice _supply = ForwarderSlice.Supply(scenario);
    private readonly SortedDictionary<int, ForwarderPlan> _plans = [];
    private readonly List<BookingRound> _rounds = [];

    private int Round => _rounds.Count + 1;

    public async Task<IntermodalResult> Run()
    {
        var input = new BookingInput("intermodal", [.. _slices.Select(ClaimantOf)], _supply);
        BookingState? state = null;
        do
        {
            state = await new BookingRounds(input, this, Round).Play(state);
            _rounds.Add(state.Log);
        } while (state.Next is not null);

        var outcome = BookingAccounts.Close(input, state, _rounds);
        ResourceNeed[] taken = [.. state.Held.Needs()];
        var plan = IntermodalResultBuilder.Join(scenario, Geography.Of(scenario), [.. _plans.Values], taken, outcome);
        return Checked.Result(scenario, new RunResult { Intermodal = plan }).Intermodal!;
    }

    public Task<IReadOnlyList<BookingBid>> Bids(IEnumerable<int> claimants, Func<int, BookingCall> call) =>
        Ask(claimants, one =>
            new ForwarderBidder(_slices[one], call(one), Round, default).Bid(_plans.GetValueOrDefault(one))
        );

    public Task<IReadOnlyList<ForwarderOffers>> Offers(IEnumerable<int> forwarders, Func<int, OfferCall> call) =>
        Ask(forwarders, one => new OfferMaker(_slices[one], call(one)).Offer(_plans[one]));

    public Task<T> Solve<T>(string stage, Func<CancellationToken, T> solve) => Task.FromResult(solve(default));

    public Task<LedgerAnswer> Book(IReadOnlyList<RoundClaim> claims, IEnumerable<ResourceNeed> held)
    {
        var layout = new CellLayout(_supply, [], [.. claims.SelectMany(claim => claim.Claim.Needs)]);
        var free = new CapacityCells(layout.CapacityBeside([]));
        HashSet<ClaimKey> confirmed = [];
        foreach (var (key, claim, _) in claims.OrderByDescending(claim => (claim.Tenure, claim.Claim.Loss)))
        {
            CellRange[] uses = [.. claim.Needs.SelectMany(need => Enumerable.Repeat(layout.UseOf(need), need.Count))];
            if (free.Has(uses))
            {
                Array.ForEach(uses, use => free.Change(use, -1));
                confirmed.Add(key);
            }
        }

        return Task.FromResult(new LedgerAnswer(confirmed, []));
    }

    private static Claimant ClaimantOf(ForwarderSlice slice) =>
        new(
            slice.Forwarder ?? "",
            "",
            [.. slice.Fleets.Select(fleet => fleet.Id)],
            [.. slice.Section.Trains.Select(train => train.Id)]
        )
        {
            IsForwarder = true,
        };

    private Task<IReadOnlyList<T>> Ask<T>(IEnumerable<int> forwarders, Func<int, (ForwarderPlan, T)> turn)
    {
        List<T> answers = [];
        foreach (var forwarder in forwarders)
        {
            (_plans[forwarder], var answer) = turn(forwarder);
            answers.Add(answer);
        }

        return Task.FromResult<IReadOnlyList<T>>(answers);
    }
}
