using FreightMarket.Model.Intermodal;

namespace FreightMarket.Model.Booking;

/// <summary>What happens in a round of booking.</summary>
internal enum BookingStep
{
    /// <summary>Each claimant plans as if it were alone, and the ledgers grant by loss.</summary>
    Claims,

    /// <summary>Claimants say what else they would take at the posted prices. No hold changes.</summary>
    Offers,

    /// <summary>The claimants book the cheapest set of offers that fit together.</summary>
    Award,

    /// <summary>The best booking is firm, and claimants may add what fits beside it.</summary>
    Closing,
}

/// <summary>What a claimant knows when it plans. In the first round it holds nothing and sees no rival.</summary>
/// <param name="Granted">The ids of the claims that it has, from any of its bids so far.</param>
/// <param name="Taken">What the others have of the fleets and trains that it can use.</param>
internal sealed record BookingCall(BookingStep Step, IReadOnlyList<int> Granted, IReadOnlyList<ResourceNeed> Taken)
    : IActorCall<BookingBid>
{
    /// <summary>In an award, the hauls that a forwarder has won. They replace all that it held.</summary>
    public IReadOnlyList<BookedHaul> Won { get; init; } = [];
}
