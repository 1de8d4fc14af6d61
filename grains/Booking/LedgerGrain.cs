using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Grains.Booking;

/// <summary>Stores who holds one fleet or train. <see cref="Arbiter"/> decides who gets it.</summary>
internal abstract class LedgerGrain(SiloServices silo) : ActorGrain<LedgerSlice, Holds>(silo), ILedgerGrain
{
    // No round comes after it, so a message that is still on its way can take no hold.
    private static readonly Turn Last = new(int.MaxValue);

    public Task<Reply<Ruling>> Grant(Turn turn, ResourceRequests requests) =>
        Step(turn, "booking.grant", (slice, holds, _) =>
        {
            var confirmed = requests.StartsRound ? [] : holds?.Confirmed ?? [];
            var ruling = Arbiter.Rule(slice.Stocks, confirmed, requests.All);
            return (new Holds(confirmed, [.. Among(requests.All, ruling.Granted)]), ruling);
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
        await HasInput()
            ? await QuickStep(Last, (_, _, _) => (Holds.None, Nothing.Value))
            : new Reply<Nothing>(Done: true, Nothing.Value);

    public async Task<Reply<Holds>> Read() =>
        await HasInput() ? await View((_, holds) => holds ?? Holds.None) : new Reply<Holds>(Done: true, Holds.None);

    private static IEnumerable<ResourceRequest> Among(
        IEnumerable<ResourceRequest> requests,
        IEnumerable<ClaimKey> claims
    ) => requests.IntersectBy(claims, request => request.Claim);
}

/// <summary>The ledger of one train's slots.</summary>
[GrainType("train-slots")]
internal sealed class TrainSlotsGrain(SiloServices silo) : LedgerGrain(silo), ITrainSlotsGrain;

/// <summary>The ledger of one fleet's vehicles.</summary>
[GrainType("fleet")]
internal sealed class FleetGrain(SiloServices silo) : LedgerGrain(silo), IFleetGrain;
