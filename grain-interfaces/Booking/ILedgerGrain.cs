using FreightMarket.Model.Booking;

namespace FreightMarket.GrainInterfaces.Booking;

/// <summary>The only record of who holds one resource. Nothing is used without its grant.</summary>
[Alias("ledger")]
internal interface ILedgerGrain : IActorGrain<LedgerSlice>
{
    /// <summary>Holds what it can of the asks, by their loss.</summary>
    [Alias("grant")]
    Task<Reply<Ruling>> Grant(Turn turn, ResourceRequests requests);

    /// <summary>Confirms the holds of these claims, and gives back every other hold that is not confirmed.</summary>
    [Alias("confirm")]
    Task<Reply<Nothing>> Confirm(Turn turn, Winners winners);

    /// <summary>Gives back everything, and refuses every later turn.</summary>
    [Alias("close")]
    Task<Reply<Nothing>> Close();

    [Alias("read")]
    Task<Reply<Holds>> Read();
}

/// <summary>The ledger of one train's slots.</summary>
[Alias("train-slots")]
internal interface ITrainSlotsGrain : ILedgerGrain;

/// <summary>The ledger of one fleet's vehicles.</summary>
[Alias("fleet")]
internal interface IFleetGrain : ILedgerGrain;

/// <summary>What a ledger shares out: a fleet's vehicles, or a train's slots of each size.</summary>
internal sealed record LedgerSlice(IReadOnlyList<ResourceCapacity> Stocks);

/// <summary>
/// The first asks of a round include all that is to be kept, so they replace the holds of the last round.
/// </summary>
internal sealed record ResourceRequests(IReadOnlyList<ResourceRequest> All, bool StartsRound);

/// <summary>The claims that every ledger concerned has granted.</summary>
internal sealed record Winners(IReadOnlyList<ClaimKey> Claims);

/// <summary>A ledger's state: the requests that it has granted, confirmed or not yet.</summary>
internal sealed record Holds(IReadOnlyList<ResourceRequest> Confirmed, IReadOnlyList<ResourceRequest> Unconfirmed)
{
    public static readonly Holds None = new([], []);
}
