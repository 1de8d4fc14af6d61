namespace FreightMarket.Model.Booking;

/// <summary>
/// What a forwarder or truckload carrier would pay for its booking at the scarcity prices. No cost includes it.
/// </summary>
internal sealed record BookingPayment(string Claimant, double Slots, double Vehicles);
