using FreightMarket.Model.Booking;

namespace FreightMarket.GrainInterfaces.Booking;

/// <summary>
/// A forwarder or a truckload carrier. Booking ends with a round in which every bid is granted whole.
/// </summary>
[Alias("claimant")]
internal interface IClaimantGrain : IGrainWithStringKey
{
    /// <summary>Asked once in every round, from round 1.</summary>
    [Alias("bid")]
    Task<Reply<BookingBid>> Bid(Turn turn, BookingCall call);
}

/// <summary>A briefed claimant, and the ids of the fleets and trains that it may ask for.</summary>
/// <param name="Name">For users, in the conflicts of a round.</param>
/// <param name="Grain">Its grain id as text.</param>
internal sealed record Claimant(string Name, string Grain, IReadOnlyList<string> Fleets, IReadOnlyList<string> Trains)
{
    public static Claimant Of(
        string name,
        IClaimantGrain grain,
        IEnumerable<string> fleets,
        IEnumerable<string>? trains = null
    ) => new(name, grain.GetGrainId().ToString(), [.. fleets], [.. trains ?? []]);
}
