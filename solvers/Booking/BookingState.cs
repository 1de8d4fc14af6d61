using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Booking;

/// <summary>What one round of booking hands to the next.</summary>
internal sealed record BookingState
{
    /// <summary>Null once booking has ended.</summary>
    public BookingStep? Next { get; init; }

    /// <summary>What the ledgers hold.</summary>
    public required Holdings Held { get; init; }

    /// <summary>What the claimants are told that they have: an award, the best booking, or else what is held.</summary>
    public required Holdings Promised { get; init; }

    /// <summary>The hauls of each forwarder in an award that is still to be booked.</summary>
    public IReadOnlyList<IReadOnlyList<BookedHaul>> Won { get; init; } = [];

    /// <summary>The latest claims of each truckload carrier, granted or not. A forwarder's list is empty.</summary>
    public IReadOnlyList<IReadOnlyList<Claim>> Trips { get; init; } = [];

    public IReadOnlyList<ResourcePrice> Prices { get; init; } = [];

    /// <summary>The cheapest booking so far in which nothing was refused.</summary>
    public Holdings? Best { get; init; }

    public int Awards { get; init; }

    /// <summary>The gap of the last award.</summary>
    public double Gap { get; init; }

    /// <summary>The awards since the best booking last improved.</summary>
    public int FruitlessAwards { get; init; }

    public bool ReachedRoundLimit { get; init; }

    /// <summary>The round that led here. It has the count of offers, the bound, and the best booking's cost.</summary>
    public BookingRound Log { get; init; } = new();
}
