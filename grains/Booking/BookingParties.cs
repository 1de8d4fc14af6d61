using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.GrainInterfaces.Intermodal;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Grains.Booking;

/// <summary>The grains of the claimants and the ledgers, in one round. Each claimant gets one turn in it.</summary>
internal sealed class BookingParties(RunContext run, IGrainFactory grains, IReadOnlyList<Claimant> all, int round)
    : IBookingParties
{
    public async Task<IReadOnlyList<BookingBid>> Bids(IEnumerable<int> claimants, Func<int, BookingCall> call) =>
        await run.AskAll([.. claimants.Select(claimant => (Id: IdOf(claimant), Call: call(claimant)))], asked =>
            grains.GetGrain<IClaimantGrain>(asked.Id).Bid(new Turn(round), asked.Call)
        );

    public async Task<IReadOnlyList<ForwarderOffers>> Offers(IEnumerable<int> forwarders, Func<int, OfferCall> call) =>
        await run.AskAll([.. forwarders.Select(forwarder => (Id: IdOf(forwarder), Call: call(forwarder)))], asked =>
            grains.GetGrain<IForwarderGrain>(asked.Id).Offer(new Turn(round), asked.Call)
        );

    public Task<LedgerAnswer> Book(IReadOnlyList<RoundClaim> claims, IEnumerable<ResourceNeed> held) =>
        new Arbitration(run, round, all, claims).Play(held.Select(LedgerAddress.Of));

    public Task<T> Solve<T>(string stage, Func<CancellationToken, T> solve) => run.Solve(stage, solve);

    private GrainId IdOf(int claimant) => GrainId.Parse(all[claimant].Grain);
}
