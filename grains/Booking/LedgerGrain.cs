using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Grains.Booking;

internal abstract class LedgerGrain(SiloServices silo) : ActorGrain<LedgerSlice, Holds>(silo), ILedgerGrain
{
    // No round comes after it, so a message that is still on its way can take no hold.
    private static readonly Turn Last = new(int.MaxValue);

    public Task<Reply<Ruling>> Grant(Turn turn, ResourceRequests asks) =>
        Step(turn, "booking.grant", (slice, holds, _) =>
        {
            var confirmed = asks.StartsRound ? [] : holds?.Confirmed ?? [];
            var ruling = Arbiter.Rule(slice.Stocks, confirmed, asks.All);
            return (new Holds(confirmed, [.. Among(asks.All, ruling.Granted)]), ruling);
        });

    public Task<Reply<Nothing>> Confirm(Turn turn, Winners winners) => QuickStep(turn, (_, holds, _) =>
        {
            ResourceRequest[] confirmed = [.. Among(holds?.Unconfirmed ?? [], winners.Claims)];
            return confirmed.Length == winners.Claims.Count
                ? (new Holds([.. holds?.Confirmed ?? [], .. confirmed], []), Nothing.Value)
                : throw new RunFailedException(
                    $"{this.GetGrainId()} was asked to confirm a claim that it has not granted"
                );
        });

    public async Task<Reply<Nothing>> Close() =>
        await IsBriefed()
            ? await QuickStep(Last, (_, _, _) => (Holds.None, Nothing.Value))
            : new Reply<Nothing>(Done: true, Nothing.Value);

    public async Task<Reply<Holds>> Read() =>
        await IsBriefed() ? await View((_, holds) => holds ?? Holds.None) : new Reply<Holds>(Done: true, Holds.None);

    private static IEnumerable<ResourceRequest> Among(
        IEnumerable<ResourceRequest> asks,
        IEnumerable<ClaimKey> claims
    ) => asks.IntersectBy(claims, ask => ask.Claim);
}

[GrainType("train-slots")]
internal sealed class TrainSlotsGrain(SiloServices silo) : LedgerGrain(silo), ITrainSlotsGrain;

[GrainType("fleet")]
internal sealed class FleetGrain(SiloServices silo) : LedgerGrain(silo), IFleetGrain;
