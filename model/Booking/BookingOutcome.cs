namespace FreightMarket.Model.Booking;

/// <summary>What the rounds of booking leave for the result. The plans stay with the claimants.</summary>
/// <param name="Prices">The scarcest first.</param>
/// <param name="Bound">The best lower bound on the forwarders' total cost that any posted prices proved.</param>
internal sealed record BookingOutcome(
    IReadOnlyList<BookingRound> Rounds,
    IReadOnlyList<ResourcePrice> Prices,
    IReadOnlyList<BookingPayment> Payments,
    double Bound,
    bool ReachedRoundLimit
);
